using BnGen.Core;

namespace BnGen.Tool;

/// <summary>What every analysis starts its output with: the network, the update mode and the pins.</summary>
internal sealed class Heading(Dynamics<NetworkState> dynamics)
{
    private readonly Network _network = dynamics.Network;
    private readonly Cube _pins = dynamics.Analysis.Pins;

    public string Update => dynamics.Analysis.Options.Update == UpdateMode.Synchronous ? "synchronous" : "asynchronous";

    public string[] Pins =>
        Array.ConvertAll(Bits.Members(_pins.Mask), v => $"{_network.Variables[v]}={Bits.Value(_pins.Values, v)}");

    /// <summary>What a reader must know about a multi-valued model, or null for a Boolean one.</summary>
    public static string? EncodingOf(Network network) => network.Compiled.Model.Facts.Encoded.Count == 0
        ? null
        : $"Booleanized: {Wording.Printable(Wording.List(SpeciesOf(network), 6))}, where X_bk means X >= k. "
            + "State counts, basins and controls are those of the encoded network.";

    /// <summary>Prints it for reading. The first line ends with a finding, such as the number of attractors.</summary>
    public void Write(TextWriter output, string? finding = null)
    {
        string variables = Words.Counted(_network.Variables.Count, "variable");
        string ending = finding is null ? "" : $", {finding}";
        output.WriteLine($"{Wording.Printable(_network.Name)}: {variables}, {Update} update{ending}");
        if (EncodingOf(_network) is { } encoding)
            Words.WriteWrapped(output, encoding);
        if (Pins is { Length: > 0 } pins)
            Words.WriteWrapped(output, "Pinned: ", pins);
    }

    public void Write(JsonOutput json)
    {
        json.Field("variables").Strings(_network.Variables);
        if (_network.Compiled.Model.Facts.Encoded.Count > 0)
            json.Field("booleanized").Strings(SpeciesOf(_network));
        json.Field("update").String(Update);
        json.Field("pins").Object(() =>
        {
            foreach (int v in Bits.Members(_pins.Mask))
                json.Field(_network.Variables[v]).Number(Bits.Value(_pins.Values, v));
        });
        json.Field("states").Count(dynamics.StateCount);
    }

    private static string[] SpeciesOf(Network network) =>
        [.. network.Compiled.Model.Facts.Encoded.Select(species => network.Variables[species.Variables[0]][..^"_b1".Length])];
}
