namespace BnGen.Model;

/// <summary>A fixed point that has a name: the listed variables are on and all others off.</summary>
internal sealed record NamedState(string Name, int[] Active);

/// <summary>A checked network: simplified rules over real dependencies. It is never changed once it is built.</summary>
/// <param name="Names">The variables' names as written.</param>
/// <param name="Circuit">The rules, sharing their common subexpressions.</param>
/// <param name="Rules">Each variable's node in the circuit.</param>
/// <param name="Regulators">For each variable, those that its rule really depends on, ascending.</param>
/// <param name="Effects">How each of those acts.</param>
/// <param name="Signatures">A hash of each rule's function.</param>
/// <param name="FixedPoints">The declared fixed points.</param>
internal sealed record NetworkModel(
    string[] Names, Circuit Circuit, int[] Rules, int[][] Regulators, Effect[][] Effects, long[] Signatures,
    NamedState[] FixedPoints)
{
    public int Count => Names.Length;

    public FileFacts Facts { get; init; } = FileFacts.None;

    public bool IsInput(int variable) => Circuit[Rules[variable]] is { Op: Op.Variable } gate && gate.A == variable;

    /// <summary>The variables of each multi-valued species that keeps its level. Only the lowest is an input by itself.</summary>
    public IEnumerable<EquatableList<int>> MultiValuedInputs() => Facts.Levels.Where(KeepsLevel);

    public Effect EffectOn(int target, int regulator) =>
        Array.BinarySearch(Regulators[target], regulator) is >= 0 and var at ? Effects[target][at] : Effect.None;

    /// <summary>Compares by content, so that the generator can tell that an edit has changed nothing.</summary>
    public bool Equals(NetworkModel? other) => ReferenceEquals(this, other) || (other is not null
        && Names.SequenceEqual(other.Names)
        && Facts == other.Facts
        && Rules.SequenceEqual(other.Rules)
        && Circuit.ToArray().SequenceEqual(other.Circuit.ToArray())
        && FixedPoints.Length == other.FixedPoints.Length
        && FixedPoints.Zip(other.FixedPoints, (a, b) => a.Name == b.Name && a.Active.SequenceEqual(b.Active)).All(same => same));

    public override int GetHashCode() => (Count * 31) + Circuit.Count;

    // The encoding lets a level's variable move only at that level and at the one below.
    private bool KeepsLevel(EquatableList<int> levels)
    {
        for (int i = 0; i < levels.Count; i++)
        {
            if (!Regulators[levels[i]].All(levels.Contains) || IsOnAt(i, i) || !IsOnAt(i, i + 1))
                return false;
        }

        return true;

        bool IsOnAt(int i, int level) =>
            Circuit.Evaluate(Rules[levels[i]], v => levels.Take(level).Contains(v) ? ulong.MaxValue : 0) != 0;
    }
}
