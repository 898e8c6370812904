using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace BnGen.CompilerServices;

/// <summary>Writes a <see cref="NetworkState"/> as a string of zeros and ones. Generated JSON contexts need it public.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NetworkStateJsonConverter : JsonConverter<NetworkState>
{
    /// <inheritdoc/>
    public override NetworkState Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        string? text = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        return NetworkState.TryParse(text, out NetworkState state)
            ? state
            : throw new JsonException("A state is a string with a 0 or a 1 for each variable.");
    }

    /// <inheritdoc/>
    public override NetworkState ReadAsPropertyName(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, NetworkState value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, NetworkState value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());
}
