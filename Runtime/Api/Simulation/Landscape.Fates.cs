using BnGen.Attractors;
using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Kernels;
using BnGen.Simulation;

namespace BnGen;

/// <summary>The estimated chance of ending in an attractor.</summary>
public sealed class Fate<TState>
    where TState : struct, IPackedState<TState>
{
    internal Fate(Attractor<TState> attractor, int runs, double probability, double lower, double upper) =>
        (Attractor, Runs, Probability, Lower, Upper) = (attractor, runs, probability, lower, upper);

    /// <summary>The attractor.</summary>
    public Attractor<TState> Attractor { get; }

    /// <summary>The runs that ended in it.</summary>
    public int Runs { get; }

    /// <summary>Their share of all the runs.</summary>
    public double Probability { get; }

    /// <summary>The lower end of the confidence interval (Wilson's).</summary>
    public double Lower { get; }

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper { get; }
}

public sealed partial class Landscape<TState>
{
    /// <summary>
    /// Estimates the chance that a state ends in each of <see cref="Attractors"/>, when every variable that can move is
    /// as likely as any other to move next. Under synchronous update the answer is certain.
    /// </summary>
    /// <param name="start">The state.</param>
    /// <param name="runs">The number of independent runs.</param>
    /// <param name="seed">The same seed gives the same estimate.</param>
    /// <param name="confidence">The level of each interval.</param>
    /// <param name="maxSteps">
    /// The steps that a run may take. One that needs more is an error, since dropping it would bias the estimate.
    /// </param>
    /// <param name="cancellationToken">Stops the runs.</param>
    public IReadOnlyList<Fate<TState>> EstimateFates(
        TState start, int runs = 10_000, ulong seed = 0, double confidence = 0.95, long maxSteps = 100_000_000,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxSteps);
        if (confidence is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(
                nameof(confidence), confidence, "A confidence level lies between 0 and 1, such as 0.95.");
        ulong[] first = Own(in start, nameof(start));
        IReadOnlyList<Attractor<TState>> attractors = Attractors;
        bool isCertain = Analysis.Options.Update == UpdateMode.Synchronous;
        int[] counts = Analysis.Run(() => CountFates(first, isCertain ? 1 : runs, seed, maxSteps), cancellationToken);
        double z = Wilson.Quantile(confidence);
        return [.. attractors.Select(attractor => counts[attractor.Index] is var count && isCertain
            ? new Fate<TState>(attractor, count * runs, count, count, count)
            : new Fate<TState>(
                attractor, count, (double)count / runs, Wilson.Lower(count, runs, z), 1 - Wilson.Lower(runs - count, runs, z)))];
    }

    // Components move independently, so each runs by itself.
    private int[] CountFates(ulong[] start, int runs, ulong seed, long maxSteps)
    {
        var counts = new int[Attractors.Count];
        var numbers = Attractors.ToDictionary(attractor => attractor.LeastWords, attractor => attractor.Index, Bits.Equality);
        List<Walker> walkers = Analysis.Multistable.ConvertAll(
            component => new Walker(Analysis.Network.Kernel, component.System.Variables, Analysis.Meter));
        ulong[] state = new ulong[start.Length], scratch = new ulong[start.Length], least = Bits.Copy(Attractors[0].LeastWords);
        for (int run = 0; run < runs; run++)
        {
            Analysis.Meter.Report(AnalysisStage.Simulation, run, runs);
            start.CopyTo(state, 0);
            foreach (Component component in Analysis.Multistable)
            {
                Walker walker = walkers[component.Slot];
                walker.Random = SplitMix.Stream(seed, ((ulong)run << 32) | (uint)component.Slot);
                Bits.Assign(least, component.System.Mask, Settle(component, walker, state, scratch, maxSteps).Least);
            }

            counts[numbers[least]]++;
        }

        return counts;
    }

    private LocalAttractor Settle(Component component, Walker walker, ulong[] state, ulong[] scratch, long maxSteps)
    {
        bool isSynchronous = Analysis.Options.Update == UpdateMode.Synchronous;
        int stride = isSynchronous ? 1 : component.System.Variables.Length, found;
        for (long steps = 0; (found = component.Find(state)) < 0; steps += stride)
        {
            if (steps >= maxSteps)
                throw new LimitExceededException(
                    Limit.Steps, $"A run had reached no attractor after {Wording.Number(maxSteps)} steps. Raise maxSteps.");
            if (isSynchronous)
            {
                Analysis.Meter.Check();
                Cycles.Step(Analysis.Network.Kernel, component.System.Mask, state, scratch);
            }
            else
            {
                walker.Walk(state, stride);
            }
        }

        return component.Attractors[found];
    }
}
