namespace BnGen.Tool;

/// <summary>A variable's part in a control.</summary>
internal enum Role
{
    None,
    Controlled,
    Forced,
}

/// <summary>What to mark on an influence graph: a control set, or a hold with what it forces and why.</summary>
internal sealed class GraphMarks
{
    private readonly HashSet<string> _controlled = [];
    private readonly Dictionary<string, bool> _values = [];
    private readonly HashSet<(string Cause, string Effect)> _causes = [];

    public GraphMarks(IEnumerable<string> controlSet) => _controlled = [.. controlSet];

    /// <summary>Marks a hold, or nothing if there is none.</summary>
    public GraphMarks(CheckedHold? shown)
    {
        IsHold = true;
        if (shown is null)
            return;
        _controlled = [.. shown.Hold.Keys];
        _values = shown.Hold.ToDictionary();
        foreach (ForcedValue forced in shown.Check.Forced)
        {
            _values[forced.Variable] = forced.Value;
            _causes.UnionWith(forced.Causes.Select(cause => (cause, forced.Variable)));
        }
    }

    public static GraphMarks None { get; } = new(controlSet: []);

    public bool IsHold { get; }

    public Role RoleOf(string variable)
    {
        if (_controlled.Contains(variable))
            return Role.Controlled;
        return _values.ContainsKey(variable) ? Role.Forced : Role.None;
    }

    /// <summary>The name, with the value if it is held or forced.</summary>
    public string LabelOf(string variable) =>
        _values.TryGetValue(variable, out bool value) ? $"{variable} = {(value ? 1 : 0)}" : variable;

    public bool IsCause(string regulator, string target) => _causes.Contains((regulator, target));
}
