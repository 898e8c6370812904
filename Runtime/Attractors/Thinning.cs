using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>
/// Thins states that meet every attractor by walking from each, and dropping it if it gets to where another has been.
/// If the first was in an attractor, so is what it reaches, and so those that are left still meet every attractor.
/// </summary>
internal sealed class Thinning(List<ulong[]> states, Cube retained, Walker walker, DiagramStore store)
{
    private const int WalksPerRound = 4;

    // For each state that a walker has stood on, that walker; and for each walker, one that it is known to reach.
    private readonly Dictionary<ulong[], int> _visitors = new(Bits.Equality);
    private readonly int[] _reaches = new int[states.Count];

    public List<ulong[]> Run(int variables)
    {
        List<int> restless = [.. Enumerable.Range(0, states.Count).Where(i => !walker.IsFixedPoint(states[i]))];
        if (restless.Count == 0 || states.Count == 1)
            return states;
        for (int i = 0; i < states.Count; i++)
            _visitors[states[i]] = _reaches[i] = i;
        long longest = (long)variables * Math.Min(variables * variables / 16, 1000);
        for (long length = variables, left = states.Count; restless.Count > 0 && left > 1
            && length <= Math.Max(variables, longest); length *= 4)
        {
            // With many left, each is likely in an attractor of its own, and the longest walks would be wasted on them.
            if (length > 16 * variables && length * restless.Count > 16 * longest)
                break;
            left -= restless.RemoveAll(i => Joins(i, length));
        }

        return [.. states.Where((_, i) => _reaches[i] == i)];
    }

    // Each walk ends with a descent under the retained values, which leads to few states and so to meetings.
    private bool Joins(int own, long length)
    {
        for (int walk = 0; walk < WalksPerRound; walk++)
        {
            store.Step();
            ulong[] state = states[own] = Bits.Copy(states[own]);
            walker.Walk(state, length);
            walker.Descend(state, retained);
            if (_visitors.TryAdd(state, own))
                continue;
            int other = _visitors[state];
            while (_reaches[other] != other)
                other = _reaches[other] = _reaches[_reaches[other]];
            if ((_reaches[own] = other) != own)
                return true;
        }

        return false;
    }
}
