using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The tool's JSON. Its fields are a promise: add to them, but never rename or remove one.</summary>
internal sealed class JsonOutput(Utf8JsonWriter json)
{
    public static void Write(TextWriter output, LandscapeSummary landscape, ControlSummary? control) => Write(output, writer =>
    {
        writer.Landscape(landscape);
        if (control is not null)
            writer.Control(control);
    });

    public static void Write(TextWriter output, Network network) => Write(output, writer => writer.Structure(network));

    private static void Write(TextWriter output, Action<JsonOutput> fields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(
            buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            fields(new JsonOutput(json));
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private void Structure(Network network)
    {
        Strings("variables", network.Variables);
        Strings("inputs", network.Inputs);
        Objects("blocks", network.Blocks, block =>
        {
            Strings("variables", block.Variables);
            Strings("controlNodes", block.ControlNodes);
        });
    }

    private void Landscape(LandscapeSummary summary)
    {
        Strings("variables", summary.Network.Variables);
        json.WriteString("update", summary.IsSynchronous ? "synchronous" : "asynchronous");
        json.WriteStartObject("pins");
        foreach (int v in Bits.Members(summary.Pins.Mask))
            json.WriteNumber(summary.Network.Variables[v], Bits.Value(summary.Pins.Values, v));
        json.WriteEndObject();
        json.WriteString("states", Words.Exact(summary.Landscape.StateCount));
        Objects("attractors", summary.Rows, row =>
        {
            if (row.Attractor.Name is { } name)
                json.WriteString("name", name);
            json.WriteString("pattern", row.Pattern);
            json.WriteString("states", Words.Exact(row.States));
            if (!summary.HasBasins)
                return;
            json.WriteString("weakBasin", Words.Exact(row.Weak));
            json.WriteString("strongBasin", Words.Exact(row.Strong));
        });
    }

    private void Control(ControlSummary summary)
    {
        Control<NetworkState> control = summary.Control;
        json.WriteStartObject("control");
        json.WriteString("mode", summary.Request.Options.Mode == ControlMode.Absolute ? "absolute" : "existential");
        json.WriteBoolean("exists", control.Exists);
        Distances(summary);
        Number("size", control.Exists ? control.Size : null);
        Number("cost", control.Exists ? control.Cost : null);
        Sets(summary.Sets);
        json.WriteNumber("setLimit", summary.Request.MostSets);
        Object("unserved", control.Unserved, Pair);
        Object("minimal", summary.Minimal, Sets);
        Object("check", summary.Request.Proposed, set =>
        {
            Strings("set", set);
            json.WriteBoolean("works", summary.FailedByProposed is null);
            Object("unserved", summary.FailedByProposed, Pair);
        });
        if (summary.Blocks is { } minima)
        {
            json.WriteNumber("lowerBound", minima.LowerBound);
            Objects("blocks", minima.Blocks, block =>
            {
                Strings("variables", block.Variables);
                json.WriteNumber("cost", block.Cost);
            });
        }

        if (summary.Pairs is not null)
            Objects("pairs", summary.Pairs, row => Served(row, summary.Landscape.Network));
        json.WriteEndObject();
    }

    private void Distances(ControlSummary summary)
    {
        if (summary.Distances is null)
        {
            json.WriteString("distancesOmitted",
                $"There are more than {summary.Request.MostInMatrix} attractors. Use --all for the distances.");
            return;
        }

        json.WriteStartArray("distances");
        foreach (int?[] row in summary.Distances)
        {
            json.WriteStartArray();
            foreach (int? distance in row)
                Number(null, distance);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private void Sets(SetList sets)
    {
        json.WriteString("count", Words.Exact(sets.Count));
        json.WriteStartArray("sets");
        foreach (IReadOnlyList<string> set in sets.Listed)
            Strings(null, set);
        json.WriteEndArray();
    }

    private void Pair(ControlPair<NetworkState> pair)
    {
        Number("source", pair.Source?.Index);
        Number("target", (pair.Target as Attractor<NetworkState>)?.Index);
        if (pair.Target is Phenotype<NetworkState> phenotype)
            json.WriteString("markers", phenotype.ToString());
    }

    private void Served(PairRow row, Network network)
    {
        Pair(row.Intervention.Pair);
        json.WriteString("before", row.Intervention.Before.ToString());
        Strings("toggles", row.Intervention.Toggles);
        json.WriteString("after", row.Intervention.After.ToString());
        if (row.Witness is null)
            return;
        Objects("witness", row.Witness, step =>
        {
            json.WriteString("variable", step.Variable is int v ? network.Variables[v] : null);
            json.WriteString("state", step.State.ToString());
        });
    }

    private void Number(string? name, int? value)
    {
        if (name is not null)
            json.WritePropertyName(name);
        if (value is int number)
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }

    private void Strings(string? name, IEnumerable<string> values)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    private void Object<T>(string name, T? value, Action<T> fields)
        where T : class
    {
        if (value is null)
            return;
        json.WriteStartObject(name);
        fields(value);
        json.WriteEndObject();
    }

    private void Objects<T>(string name, IEnumerable<T> values, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (T value in values)
        {
            json.WriteStartObject();
            fields(value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
