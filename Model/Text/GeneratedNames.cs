namespace BnGen.Model;

/// <summary>The names that generated code takes for itself. They are a promise: adding one would rename users' members.</summary>
internal static class GeneratedNames
{
    /// <summary>The nested class that every generated network has.</summary>
    public const string Kernel = "BnGenKernel";

    private static readonly HashSet<string> OfObject =
        ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    private static readonly HashSet<string> OfClass =
        ["State", "Variable", "VariableCount", "Network", "FixedPoints", "Step", "Update", "Successors", "Predecessors",
            "IsFixedPoint", Kernel];

    private static readonly HashSet<string> OfState = ["State", "Variable", "Item", "Parse", "TryParse", "value__"];

    /// <summary>Whether the generator adds a member of this name to a network's class.</summary>
    public static bool IsAdded(string name) => OfClass.Contains(name);

    /// <summary>Whether that member is a method, which users may overload.</summary>
    public static bool IsMethod(string name) => name is "Step" or "Update" or "Successors" or "Predecessors" or "IsFixedPoint";

    public static bool IsClassMember(string name) => OfClass.Contains(name) || OfObject.Contains(name) || name == "get_Network";

    /// <summary>
    /// Whether a property of a state cannot have this name. Accessors, operators and the words take theirs by prefix.
    /// </summary>
    public static bool IsStateMember(string name) => OfState.Contains(name) || OfObject.Contains(name)
        || name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal)
        || name.StartsWith("op_", StringComparison.Ordinal) || name.StartsWith("_word", StringComparison.Ordinal);

    public static bool IsFixedPointsMember(string name) =>
        name == "FixedPoints" || OfObject.Contains(name) || name.StartsWith("get_", StringComparison.Ordinal);

    /// <summary>
    /// The class for a file's name: <c>cell-cycle</c> gives <c>CellCycle</c>, and <c>014</c> gives <c>_014</c>.
    /// </summary>
    public static string ClassFor(string fileName)
    {
        string[] words = string.Concat(fileName.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : ' '))
            .Split([' '], StringSplitOptions.RemoveEmptyEntries);
        string name = CSharpText.Plain(string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1))));
        return IsClassMember(name) ? name + "Model" : name;
    }
}
