namespace BnGen.Tool;

/// <summary>Reads attractors as they are typed: by number, by declared name, or by markers.</summary>
internal static class Selection
{
    public static bool IsMarkers(string text) => text.Contains('=');

    public static IEnumerable<Attractor<NetworkState>> Attractors(Landscape<NetworkState> landscape, string[] selections) =>
        selections
        .SelectMany(text => IsMarkers(text) ? [text] : Directives.Items(text))
        .Select(text => Target(landscape, text))
        .SelectMany(target =>
            target is Phenotype<NetworkState> phenotype ? phenotype.Attractors : [(Attractor<NetworkState>)target]);

    public static Target<NetworkState> Target(Landscape<NetworkState> landscape, string text)
    {
        if (IsMarkers(text))
            return landscape.Phenotype(text);
        if (!int.TryParse(text.TrimStart('#'), CultureInfo.InvariantCulture, out int number))
            return landscape.Attractor(text);
        int count = landscape.Attractors.Count;
        return number >= 0 && number < count
            ? landscape.Attractors[number]
            : throw new ArgumentException($"There is no attractor {number}. They are numbered from 0 to {count - 1}.");
    }
}
