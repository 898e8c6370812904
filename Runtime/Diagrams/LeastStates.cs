using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>
/// Lists the states of a product of diagrams in ascending order. The variables get their values in the network's order, which
/// is not the diagrams', so a value is taken only if some path still agrees with all that are given. There are no dead ends.
/// </summary>
internal sealed class LeastStates
{
    private readonly Diagram?[] _diagramOf;
    private readonly Truth[] _given;
    private readonly bool[] _isOpen;
    private readonly Meter _meter;

    private LeastStates(Diagram[] diagrams, int variables, Meter meter)
    {
        _meter = meter;
        _diagramOf = new Diagram?[variables];
        foreach (Diagram diagram in diagrams)
            Array.ForEach(diagram.Variables, v => _diagramOf[v] = diagram);
        _given = new Truth[variables];
        Array.Fill(_given, Truth.Unknown);
        _isOpen = new bool[diagrams.Select(diagram => diagram.Nodes.Length).Append(2).Max()];
        _isOpen[1] = true;
    }

    /// <summary>Each result is a copy of <paramref name="background"/> with the free variables set.</summary>
    /// <param name="diagrams">Diagrams that share no variable, none of which is empty.</param>
    /// <param name="free">The variables to set, ascending. They include all that the diagrams test.</param>
    /// <param name="background">The values of all others.</param>
    /// <param name="meter">The limits.</param>
    public static IEnumerable<ulong[]> Of(Diagram[] diagrams, int[] free, ulong[] background, Meter meter)
    {
        var search = new LeastStates(diagrams, 64 * background.Length, meter);
        int kept = 0;
        do
        {
            foreach (int v in free[kept..])
                search.GiveLeast(v);
            ulong[] state = Bits.Copy(background);
            foreach (int v in free)
                Bits.Set(state, v, search._given[v] == Truth.True);
            yield return state;

            kept = free.Length;
            while (kept > 0 && !search.TryRaise(free[kept - 1]))
                kept--;
        }
        while (kept > 0);
    }

    private void GiveLeast(int variable)
    {
        if (!TryGive(variable, Truth.False))
            _given[variable] = Truth.True;
    }

    // A variable that cannot rise is freed, for an earlier one to try.
    private bool TryRaise(int variable)
    {
        if (_given[variable] == Truth.False && TryGive(variable, Truth.True))
            return true;
        _given[variable] = Truth.Unknown;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryGive(int variable, Truth value)
    {
        _given[variable] = value;
        if (_diagramOf[variable] is not { } diagram)
            return true;

        _meter.Check();
        Diagram.Node[] nodes = diagram.Nodes;
        int[] tested = diagram.Variables;
        for (int i = 2; i < nodes.Length; i++)
        {
            var (rank, low, high) = nodes[i];
            Truth given = _given[tested[rank]];
            _isOpen[i] = (_isOpen[low] & (given != Truth.True)) | (_isOpen[high] & (given != Truth.False));
        }

        return _isOpen[diagram.Root];
    }
}
