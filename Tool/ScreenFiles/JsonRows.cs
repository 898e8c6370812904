using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BnGen.Tool;

/// <summary>A screen as one JSON object with a row a line. Its fields are a promise: add to them, but change none.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its writer holds nothing but memory.")]
internal sealed class JsonRows : IRowFormat
{
    private readonly ScreenJob _job;
    private readonly bool _withSynergy;
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Utf8JsonWriter _json;

    public JsonRows(ScreenJob job, bool withSynergy)
    {
        _job = job;
        _withSynergy = withSynergy;
        _json = new Utf8JsonWriter(_line, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public string Header(Shard shard)
    {
        _json.WriteStartObject();
        _json.WriteString("format", FileHeader.Format);
        _json.WriteNumber("version", FileHeader.Version);
        _json.WriteString("id", _job.Id());
        _json.WriteString("rowCount", Words.Exact(_job.Screen.Count));
        if (shard != Shard.Whole)
            _json.WriteString("shard", shard.ToString());
        WriteStrings("variables", _job.Dynamics.Network.Variables);
        _json.WriteString("update", new Heading(_job.Dynamics).Update);
        WriteValues("pins", _job.Pins);
        WriteStrings("markers", _job.Screen.Markers);
        if (_withSynergy)
            _json.WriteBoolean("synergy", true);
        if (_job.Estimation is { } estimation)
            WriteEstimation(estimation);
        _json.WriteStartArray("rows");
        return TakeLine();
    }

    public string Row(ScreenRow row)
    {
        _json.WriteStartObject();
        if (_job.IsNamed)
            _json.WriteString("name", row.Name ?? ScreenWords.WildType);
        WriteValues("hold", row.Hold);
        if (row.Outcomes is null)
            _json.WriteNull("outcomes");
        else
            WriteStrings("outcomes", row.Outcomes);
        if (_withSynergy && row.IsSynergistic is bool isSynergistic)
            _json.WriteBoolean("synergistic", isSynergistic);
        else if (_withSynergy)
            _json.WriteNull("synergistic");
        if (row.Estimates is not null)
            WriteEstimates(row.Estimates);
        if (row.Unanswered is { } limit)
            _json.WriteString("unanswered", ScreenWords.NameOf(limit));
        _json.WriteEndObject();
        return TakeLine();
    }

    /// <summary>What a row tells, or null if the text is not a row.</summary>
    public static RowFacts? Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            JsonElement row = document.RootElement;
            bool isRow = row.ValueKind == JsonValueKind.Object && row.TryGetProperty("outcomes", out _);
            return isRow ? new RowFacts(Lines: 1, row.TryGetProperty("unanswered", out _)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void WriteEstimation(Estimation estimation)
    {
        _json.WriteStartObject("estimation");
        _json.WriteString("fromState", estimation.Start?.ToString());
        _json.WriteNumber("runs", estimation.Runs);
        _json.WriteString("seed", Words.Exact(estimation.Seed));
        _json.WriteNumber("confidence", Estimation.Confidence);
        _json.WriteEndObject();
    }

    private void WriteEstimates(IReadOnlyList<OutcomeEstimate> estimates)
    {
        _json.WriteStartArray("estimates");
        foreach (OutcomeEstimate estimate in estimates)
        {
            _json.WriteStartObject();
            _json.WriteString("outcome", estimate.Pattern);
            _json.WriteNumber("runs", estimate.Runs);
            _json.WriteNumber("estimate", ScreenWords.Rounded(estimate.Probability));
            _json.WriteNumber("lower", ScreenWords.Rounded(estimate.Lower));
            _json.WriteNumber("upper", ScreenWords.Rounded(estimate.Upper));
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
    }

    private void WriteValues(string field, Hold values)
    {
        _json.WriteStartObject(field);
        foreach (var (name, value) in values)
            _json.WriteNumber(name, value ? 1 : 0);
        _json.WriteEndObject();
    }

    private void WriteStrings(string field, IReadOnlyList<string> values)
    {
        _json.WriteStartArray(field);
        foreach (string value in values)
            _json.WriteStringValue(value);
        _json.WriteEndArray();
    }

    private string TakeLine()
    {
        _json.Flush();
        string line = Encoding.UTF8.GetString(_line.WrittenSpan);
        _line.ResetWrittenCount();
        _json.Reset();
        return line;
    }
}
