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

    /// <summary>Prints it for reading. The first line ends with a finding, such as the number of attractors.</summary>
    public void Write(TextWriter output, string? finding = null)
    {
        string variables = Words.Counted(_network.Variables.Count, "variable");
        string ending = finding is null ? "" : $", {finding}";
        output.WriteLine($"{Wording.Printable(_network.Name)}: {variables}, {Update} update{ending}");
        if (Pins is { Length: > 0 } pins)
            Words.WriteWrapped(output, "Pinned: ", pins);
    }

    public void Write(JsonOutput json)
    {
        json.Field("variables").Strings(_network.Variables);
        json.Field("update").String(Update);
        json.Field("pins").Object(() =>
        {
            foreach (int v in Bits.Members(_pins.Mask))
                json.Field(_network.Variables[v]).Number(Bits.Value(_pins.Values, v));
        });
        json.Field("states").Count(dynamics.StateCount);
    }
}
