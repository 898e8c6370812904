using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Simulation;

/// <summary>Runs a state into an attractor, again and again. Components move independently, so each runs by itself.</summary>
internal sealed class FateCounter(Decomposition decomposition, long maxSteps)
{
    private readonly Analysis _analysis = decomposition.Analysis;
    private readonly ulong[] _scratch = new ulong[decomposition.Analysis.Network.Words];

    /// <summary>How many of the runs end in each attractor, given as the least states of all.</summary>
    public int[] Count(IReadOnlyList<ulong[]> attractors, ulong[] start, int runs, ulong seed)
    {
        var counts = new int[attractors.Count];
        var numbers = attractors.Index().ToDictionary(attractor => attractor.Item, attractor => attractor.Index, Bits.Equality);
        List<Walker> walkers = decomposition.Multistable.ConvertAll(
            component => new Walker(_analysis.Network.Kernel, component.System.Variables, _analysis.Meter));
        ulong[] state = new ulong[start.Length], least = Bits.Copy(attractors[0]);
        for (int run = 0; run < runs; run++)
        {
            _analysis.Meter.Report(AnalysisStage.Simulation, run, runs);
            start.CopyTo(state, 0);
            foreach (Component component in decomposition.Multistable)
            {
                Walker walker = walkers[component.Slot];
                walker.Random = SplitMix.Stream(seed, ((ulong)run << 32) | (uint)component.Slot);
                Bits.Assign(least, component.System.Mask, Settle(component, walker, state).Least);
            }

            counts[numbers[least]]++;
        }

        return counts;
    }

    private LocalAttractor Settle(Component component, Walker walker, ulong[] state)
    {
        bool isSynchronous = _analysis.Options.Update == UpdateMode.Synchronous;
        int stride = isSynchronous ? 1 : component.System.Variables.Length;
        for (long steps = 0; ; steps += stride)
        {
            if (component.Find(state) is >= 0 and var found)
                return component.Attractors[found];
            if (steps >= maxSteps)
            {
                throw new LimitExceededException(
                    Limit.Steps, $"A run had reached no attractor after {Wording.Number(maxSteps)} steps. Raise maxSteps.");
            }

            if (isSynchronous)
            {
                _analysis.Meter.Check();
                Cycles.Step(_analysis.Network.Kernel, component.System.Mask, state, _scratch);
            }
            else
            {
                walker.Walk(state, stride);
            }
        }
    }
}
