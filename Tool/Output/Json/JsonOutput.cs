using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BnGen.Tool;

/// <summary>
/// Writes one JSON object as it is produced, holding only a chunk of it at a time. The fields that are written through it are
/// a promise: add to them, but never rename or remove one.
/// </summary>
internal sealed class JsonOutput
{
    private const int ChunkBytes = 1 << 15;

    private readonly TextWriter _output;
    private readonly ArrayBufferWriter<byte> _chunk;
    private readonly Utf8JsonWriter _json;

    private JsonOutput(TextWriter output, ArrayBufferWriter<byte> chunk, Utf8JsonWriter json)
    {
        _output = output;
        _chunk = chunk;
        _json = json;
    }

    /// <summary>Writes an object on one line. If writing its fields throws, it is never closed, so it cannot be parsed.</summary>
    public static void Write(TextWriter output, Action<JsonOutput> writeFields)
    {
        var chunk = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var writer = new Utf8JsonWriter(chunk, options);
        var json = new JsonOutput(output, chunk, writer);
        json.Object(() => writeFields(json));
        json.Send();
        output.WriteLine();
    }

    /// <summary>Starts a field. Its value must be written next.</summary>
    public JsonOutput Field(string name)
    {
        _json.WritePropertyName(name);
        return this;
    }

    public void Null() => _json.WriteNullValue();

    public void Boolean(bool value) => _json.WriteBooleanValue(value);

    public void Number(int? value)
    {
        if (value is int number)
            _json.WriteNumberValue(number);
        else
            _json.WriteNullValue();
    }

    /// <summary>A count, as a string, since a reader's numbers may not hold it exactly.</summary>
    public void Count(BigInteger count) => String(Words.Exact(count));

    public void String(string? value) => _json.WriteStringValue(value);

    public void Strings(IEnumerable<string> values) => Array(values, String);

    public void Object(Action writeFields)
    {
        _json.WriteStartObject();
        writeFields();
        _json.WriteEndObject();
    }

    public void Objects<T>(IEnumerable<T> items, Action<T> writeFields) => Array(items, item => Object(() => writeFields(item)));

    public void Array<T>(IEnumerable<T> items, Action<T> writeItem)
    {
        _json.WriteStartArray();
        foreach (T item in items)
        {
            writeItem(item);
            if (_chunk.WrittenCount + _json.BytesPending >= ChunkBytes)
                Send();
        }

        _json.WriteEndArray();
    }

    // A chunk ends with a whole value, so it never splits a character.
    private void Send()
    {
        _json.Flush();
        _output.Write(Encoding.UTF8.GetString(_chunk.WrittenSpan));
        _output.Flush();
        _chunk.ResetWrittenCount();
    }
}
