using System.Text.Json;

namespace BnGen.Api;

/// <summary>A generated state's properties, named and matched as the serializer would for any struct.</summary>
internal sealed class StateProperties
{
    private readonly JsonNamingPolicy? _policy;
    private readonly bool _ignoresCase;
    private readonly Dictionary<string, int> _variables;

    public StateProperties(string[] identifiers, int[] variables, JsonSerializerOptions options)
    {
        _policy = options.PropertyNamingPolicy;
        _ignoresCase = options.PropertyNameCaseInsensitive;
        _variables = new Dictionary<string, int>(_ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        All = [.. identifiers.Select(identifier => _policy?.ConvertName(identifier) ?? identifier).Zip(variables)];
        foreach ((string name, int variable) in All)
        {
            if (!_variables.TryAdd(name, variable))
            {
                throw new InvalidOperationException($"Two variables would both be {Wording.Quote(name)} in JSON. "
                    + "Use options with no naming policy, in which case matters.");
            }
        }
    }

    public (string Name, int Variable)[] All { get; }

    public bool Suits(JsonSerializerOptions options) =>
        options.PropertyNamingPolicy == _policy && options.PropertyNameCaseInsensitive == _ignoresCase;

    public int? VariableNamed(string name) => _variables.TryGetValue(name, out int variable) ? variable : null;
}
