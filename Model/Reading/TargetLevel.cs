namespace BnGen.Model;

/// <summary>The level that a species tends to: each term's where its condition holds, and a default elsewhere.</summary>
internal sealed class TargetLevel(Circuit circuit)
{
    // For each level, the states in which a term gives it.
    private readonly List<int> _states = [];

    public int Default { get; set; }

    public void Add(int level, int condition)
    {
        while (_states.Count <= level)
            _states.Add(Circuit.False);
        _states[level] = circuit.Or(_states[level], condition);
    }

    /// <summary>For each level from 1 up, the states whose target is at least that level.</summary>
    public int[] Ladder(int top)
    {
        var ladder = new int[top];
        for (int level = 1, lower = Circuit.False; level <= Default; level++)
        {
            lower = circuit.Or(lower, At(level - 1));
            ladder[level - 1] = circuit.Not(lower);
        }

        for (int level = top, higher = Circuit.False; level > Default; level--)
        {
            higher = circuit.Or(higher, At(level));
            ladder[level - 1] = higher;
        }

        return ladder;
    }

    /// <summary>The states in which two terms give different levels.</summary>
    public int Conflict()
    {
        int conflict = Circuit.False;
        for (int level = 1, lower = Circuit.False; level < _states.Count; level++)
        {
            lower = circuit.Or(lower, _states[level - 1]);
            conflict = circuit.Or(conflict, circuit.And(lower, _states[level]));
        }

        return conflict;
    }

    /// <summary>The states in which a term gives a level.</summary>
    public int At(int level) => level < _states.Count ? _states[level] : Circuit.False;
}
