using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>The states of an attractor, in an order that is the same for every engine.</summary>
internal static class AttractorMembers
{
    /// <summary>Up to so many: a synchronous cycle in order from its least state, and otherwise the least, ascending.</summary>
    public static List<ulong[]> First(WholeAttractor attractor, int most)
    {
        Analysis analysis = attractor.Decomposition.Analysis;
        bool isSynchronous = analysis.Options.Update == UpdateMode.Synchronous;
        IEnumerable<ulong[]> members = isSynchronous ? Cycle(analysis, attractor.Least) : Ascending(analysis, attractor.States);
        return [.. members.Take(most)];
    }

    private static IEnumerable<ulong[]> Cycle(Analysis analysis, ulong[] start)
    {
        ulong[] state = start;
        do
        {
            analysis.Meter.Check();
            yield return state;
            var next = new ulong[state.Length];
            analysis.Network.Kernel.Advance(state, next);
            Bits.Assign(next, analysis.Pins.Mask, analysis.Pins.Values);
            state = next;
        }
        while (!Bits.Equality.Equals(state, start));
    }

    private static IEnumerable<ulong[]> Ascending(Analysis analysis, Region states)
    {
        Diagram[] diagrams = Array.ConvertAll(states.Factors, analysis.Diagrams.AsDiagram);
        int[] varying = Array.FindAll(analysis.Whole.Variables, v => states.Cube[v] == Truth.Unknown);
        return LeastStates.Of(diagrams, varying, states.Cube.Values, analysis.Meter);
    }
}
