namespace BnGen.Tool;

/// <summary>Names the ends of a pair. An attractor outside the network's own list has a pattern and no number.</summary>
/// <param name="numbered">The network's attractors, if they are listed.</param>
internal sealed class TargetNames(Landscape<NetworkState>? numbered)
{
    public int? NumberOf(Target<NetworkState>? target) =>
        target is Attractor<NetworkState> attractor && attractor.Landscape == numbered ? attractor.Index : null;

    public string Of(Target<NetworkState>? target) => Wording.Printable(target switch
    {
        null => "the given state",
        Attractor<NetworkState> attractor when NumberOf(attractor) is int number => $"#{number} {attractor.Name}".TrimEnd(),
        _ => target.ToString()!,
    });

    public string Of(ControlPair<NetworkState> pair) => $"{Of(pair.Source)} to {Of(pair.Target)}";
}
