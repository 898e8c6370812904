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

    /// <summary>The variable that has a name or answers to it, or -1.</summary>
    public int IndexOf(string name) => Facts.FindAlias(name) is { Variables: [int only] } ? only : Array.IndexOf(Names, name);

    public bool IsInput(int variable) => Circuit[Rules[variable]] is { Op: Op.Variable } gate && gate.A == variable;

    /// <summary>
    /// For each variable, whether it is one of the original model's inputs. The encoding blurs that: only the lowest variable
    /// of a multi-valued input keeps its value in every state, and so may that of a species with a function.
    /// </summary>
    public bool[] OriginalInputs()
    {
        var inputs = new bool[Count];
        for (int v = 0; v < Count; v++)
            inputs[v] = IsInput(v);
        for (int i = 0; i < Facts.Encoded.Count; i++)
        {
            foreach (int v in Facts.Encoded[i].Variables)
                inputs[v] = Facts.Encoded[i].IsInput;
        }

        return inputs;
    }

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
}
