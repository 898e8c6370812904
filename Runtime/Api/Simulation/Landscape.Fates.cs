using BnGen.CompilerServices;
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

    /// <summary>The attractor, with the estimate and its interval.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Attractor}: about {Probability:0.0%} ({Lower:0.0%} to {Upper:0.0%})");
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
        double z = Wilson.Quantile(confidence);
        ulong[] first = Dynamics.Own(in start, nameof(start));
        IReadOnlyList<Attractor<TState>> attractors = Attractors;
        bool isCertain = Analysis.Options.Update == UpdateMode.Synchronous;
        ulong[][] leastStates = [.. attractors.Select(attractor => attractor.Whole.Least)];
        var counter = new FateCounter(Decomposition, maxSteps);
        int[] counts = Analysis.Run(() => counter.Count(leastStates, first, isCertain ? 1 : runs, seed), cancellationToken);
        return [.. attractors.Zip(counts, FateOf)];

        Fate<TState> FateOf(Attractor<TState> attractor, int count) => isCertain
            ? new(attractor, count * runs, count, count, count)
            : new(attractor, count, (double)count / runs, Wilson.Lower(count, runs, z), Wilson.Upper(count, runs, z));
    }
}
