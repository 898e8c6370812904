using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Holds;
using BnGen.Screens;
using BnGen.Simulation;

namespace BnGen;

public sealed partial class Dynamics<TState>
{
    /// <summary>Every permanent hold up to a size, with the patterns it leaves on some markers. It computes nothing.</summary>
    /// <param name="markers">The variables whose values are a fate.</param>
    /// <param name="size">The most variables in a hold.</param>
    /// <param name="variables">Those that may be held. By default, all that are neither pinned nor markers.</param>
    /// <param name="value">False for knock-outs only and true for over-expressions only. By default, both.</param>
    public Screen<TState> Screen(IEnumerable<string> markers, int size, IEnumerable<string>? variables = null, bool? value = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        int[] shown = Network.DistinctNumbersOf(markers, nameof(markers));
        IEnumerable<int> held = variables is null
            ? Analysis.Whole.Variables.Except(shown)
            : Bits.Members(Holdable(variables.Distinct().ToDictionary(name => name, _ => true), nameof(variables)).Mask);
        bool[] values = value is null ? [false, true] : [value.Value];
        try
        {
            var choices = new HoldChoices(held.SelectMany(_ => values, HoldList.Literal), _ => 1, size);
            return new Screen<TState>(this, shown, new PlanBySize(choices));
        }
        catch (OverflowException)
        {
            throw new ArgumentException("The screen would have 2^63 rows or more. Give a smaller size.", nameof(size));
        }
    }

    /// <summary>The wild type and then some named treatments, each with the patterns that it leaves on some markers.</summary>
    public Screen<TState> Screen<THold>(IEnumerable<string> markers, IEnumerable<KeyValuePair<string, THold>> treatments)
        where THold : IReadOnlyDictionary<string, bool>
    {
        ArgumentNullException.ThrowIfNull(treatments);
        KeyValuePair<string, THold>[] named = [.. treatments];
        int[][] holds = Array.ConvertAll(named, treatment => HoldList.LiteralsOf(Holdable(treatment.Value, nameof(treatments))));
        var plan = new PlanOfTreatments(Array.ConvertAll(named, treatment => treatment.Key), holds);
        return new Screen<TState>(this, Network.DistinctNumbersOf(markers, nameof(markers)), plan);
    }
}

/// <summary>
/// Holds with their exact outcomes, as a lazy stream in bounded memory. The limits are for each row: one that passes a limit
/// says so, and the others go on. It is immutable.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "Screen is the field's word.")]
public sealed class Screen<TState> : IEnumerable<ScreenRow>
    where TState : struct, IPackedState<TState>
{
    private readonly Dynamics<TState> _dynamics;
    private readonly int[] _markers;
    private readonly ScreenPlan _plan;
    private readonly Sampling? _sampling;
    private readonly double _quantile;

    internal Screen(Dynamics<TState> dynamics, int[] markers, ScreenPlan plan, Sampling? sampling = null, double quantile = 0)
    {
        _dynamics = dynamics;
        _markers = markers;
        _plan = plan;
        _sampling = sampling;
        _quantile = quantile;
        Count = plan.Count;
    }

    /// <summary>The markers, in the order of a pattern's characters.</summary>
    public IReadOnlyList<string> Markers => _dynamics.Network.NamesOf(_markers);

    /// <summary>The number of rows.</summary>
    public long Count { get; }

    /// <summary>
    /// The same screen, in which each row also estimates the chance of each outcome, when every variable that can move is as
    /// likely as any other to move next. A row's estimate depends only on its hold and on these arguments.
    /// </summary>
    /// <param name="start">The state that the hold is applied to. By default each run starts from a random one.</param>
    /// <param name="runs">The number of independent runs for each row.</param>
    /// <param name="seed">The same seed gives the same estimates.</param>
    /// <param name="confidence">The level of each interval.</param>
    /// <param name="maxSteps">The steps that a run may take. If one needs more, the row has no estimates.</param>
    public Screen<TState> WithEstimates(
        TState? start = null, int runs = 1000, ulong seed = 0, double confidence = 0.95, long maxSteps = 1_000_000)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxSteps);
        var sampling = new Sampling(start is { } state ? _dynamics.Own(in state, nameof(start)) : null, runs, seed, maxSteps);
        return new Screen<TState>(_dynamics, _markers, _plan, sampling, Wilson.Quantile(confidence));
    }

    /// <summary>A stretch of the rows. Those before it are not computed, so a long screen can be split or resumed.</summary>
    /// <param name="first">The index of the first.</param>
    /// <param name="count">How many. By default, all that follow.</param>
    /// <param name="cancellationToken">Stops the stream.</param>
    public IEnumerable<ScreenRow> Rows(long first = 0, long? count = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)first, (ulong)Count, nameof(first));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(count ?? 0), (ulong)(Count - first), nameof(count));
        return Stream(first, count ?? Count - first, cancellationToken);
    }

    /// <inheritdoc/>
    public IEnumerator<ScreenRow> GetEnumerator() => Rows().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<ScreenRow> Stream(long first, long count, CancellationToken cancellation)
    {
        using var runner = new ScreenRunner(_dynamics.Analysis, _markers, _sampling);
        long index = first;
        foreach (Screened row in runner.Rows(_plan, first, count, cancellation))
        {
            OutcomeEstimate[]? estimates = row.Runs is null ? null : [.. row.Answer.Outcomes!.Zip(row.Runs, Estimate)];
            yield return new ScreenRow(_dynamics.Network, index, _plan.NameOf(index), row, estimates);
            index++;
        }
    }

    private OutcomeEstimate Estimate(string pattern, int count)
    {
        int runs = _sampling!.Runs;
        return new OutcomeEstimate(
            pattern, count, (double)count / runs, Wilson.Lower(count, runs, _quantile), Wilson.Upper(count, runs, _quantile));
    }
}
