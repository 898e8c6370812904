using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using BnGen.Api;
using BnGen.Core;

namespace BnGen;

/// <summary>
/// How a generated state goes through System.Text.Json: as an object with a property for each variable, or as its digits if it
/// is a dictionary's key. It is also the state's resolver, for a JSON context in the network's own project, whose generator
/// cannot see generated types.
/// </summary>
/// <typeparam name="TState">A network's <c>State</c>.</typeparam>
/// <typeparam name="TVariable">The same network's <c>Variable</c>.</typeparam>
public sealed class StateJsonConverter<TState, TVariable> : JsonConverter<TState>, IJsonTypeInfoResolver
    where TState : struct, IState<TState>
    where TVariable : struct, Enum
{
    private readonly int _length = TState.Length(default);
    private StateProperties? _properties;

    /// <inheritdoc/>
    public override TState Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.String)
            return ReadAsPropertyName(ref reader, typeToConvert, options);
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException("A state is an object with true or false for its variables, or a string of its digits.");

        StateProperties properties = PropertiesFor(options);
        Span<ulong> words = stackalloc ulong[Bits.Words(_length)];
        words.Clear();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = reader.GetString()!;
            reader.Read();
            if (properties.VariableNamed(name) is int variable)
                Bits.Set(words, variable, reader.GetBoolean());
            else if (options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
                throw new JsonException($"{Wording.Quote(name)} is not a variable of this state.");
            else
                reader.TrySkip(); // The whole state is buffered, but Skip refuses any stream that has more to come.
        }

        return TState.FromWords(words, _length);
    }

    /// <inheritdoc/>
    public override TState ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        TState.TryParse(reader.GetString(), null, out TState state)
            ? state
            : throw new JsonException($"As text, a state is a 0 or a 1 for each of the {_length} variables.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, TState value, JsonSerializerOptions options)
    {
        ReadOnlySpan<ulong> words = TState.Words(in value);
        bool writesOff = options.DefaultIgnoreCondition != JsonIgnoreCondition.WhenWritingDefault;
        writer.WriteStartObject();
        foreach ((string name, int variable) in PropertiesFor(options).All)
        {
            bool isOn = Bits.Get(words, variable);
            if (isOn || writesOff)
                writer.WriteBoolean(name, isOn);
        }

        writer.WriteEndObject();
    }

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, TState value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString()!);

    JsonTypeInfo? IJsonTypeInfoResolver.GetTypeInfo(Type type, JsonSerializerOptions options)
    {
        if (type != typeof(TState))
            return null;
        JsonConverter converter = options.Converters.OfType<JsonConverter<TState>>().FirstOrDefault() ?? this;
        return JsonMetadataServices.CreateValueInfo<TState>(options, converter);
    }

    private StateProperties PropertiesFor(JsonSerializerOptions options)
    {
        if (_properties is { } known && known.Suits(options))
            return known;

        // The enum has a member of the same name for each of the state's properties, aliases included.
        if (Enum.GetValuesAsUnderlyingType<TVariable>() is not int[] variables || variables.Distinct().Count() != _length)
            throw new InvalidOperationException($"{typeof(TVariable)} is not the Variable of the network of {typeof(TState)}.");
        var properties = new StateProperties(Enum.GetNames<TVariable>(), variables, options);
        _properties = properties;
        return properties;
    }
}
