using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Inputs;
using BnGen.Spaces;

namespace BnGen;

/// <summary>
/// A network under one update mode and one set of pins, for the questions that need no list of attractors. They are answered
/// for every setting of the free inputs at once. Any thread may use it; calls that compute take turns.
/// </summary>
public sealed partial class Dynamics<TState>
    where TState : struct, IPackedState<TState>
{
    private Landscape<TState>? _landscape;

    internal Dynamics(Network<TState> network, Analysis analysis) => (Network, Analysis) = (network, analysis);

    /// <summary>The network.</summary>
    public Network<TState> Network { get; }

    /// <summary>The limits for later calls. After one is passed, raise it and call again: finished work is kept.</summary>
    public AnalysisLimits Limits
    {
        get => Analysis.Meter.Limits;
        set => Analysis.Meter.Limits = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>The inputs that are not pinned. A setting is a value for each.</summary>
    public IReadOnlyList<string> FreeInputs => field ??= Network.NamesOf(Analysis.Inputs);

    /// <summary>The number of states: two to the power of the variables that are not pinned.</summary>
    public BigInteger StateCount => BigInteger.One << Analysis.Whole.Variables.Length;

    internal Analysis Analysis { get; }

    /// <summary>Finds every attractor, the first time that it is called.</summary>
    /// <exception cref="LimitExceededException">A limit was passed.</exception>
    public Landscape<TState> Analyze(CancellationToken cancellationToken = default) =>
        _landscape ?? Analysis.Run(() => _landscape ?? Adopt(Decomposition.Search(Analysis)), cancellationToken);

    /// <summary>The attractors that match markers such as <c>GATA1=1,PU1=0</c>. There may be none.</summary>
    /// <exception cref="ArgumentException">The markers are malformed.</exception>
    public Phenotype<TState> Phenotype(string markers)
    {
        ArgumentNullException.ThrowIfNull(markers);
        return new Phenotype<TState>(this, markers, Network.ParseValues(markers, nameof(markers)), listed: null);
    }

    /// <summary>The patterns that attractors show on some markers, in ordinal order, each with its settings.</summary>
    public IReadOnlyList<Outcome<TState>> Outcomes(IEnumerable<string> markers, CancellationToken cancellationToken = default)
    {
        int[] variables = Network.DistinctNumbersOf(markers, nameof(markers));
        List<MarkerPattern> patterns = Analysis.Run(() => MarkerPatterns.Find(Analysis, variables), cancellationToken);
        return patterns.ConvertAll(
            found => new Outcome<TState>(found.Pattern, new(this, found.Possible), new(this, found.Certain)));
    }

    /// <summary>The fixed points of every setting, counted exactly and listed lazily.</summary>
    public StateSet<TState> FixedPoints(CancellationToken cancellationToken = default) =>
        new(Network, Analysis.Run(() => Inputs.FixedPoints.Find(Analysis), cancellationToken));

    /// <summary>The exact number of attractors of all settings, cyclic ones included, however many they are.</summary>
    public BigInteger CountAttractors(CancellationToken cancellationToken = default) =>
        _landscape?.AttractorCount ?? Analysis.Run(() => AttractorCounter.Count(Analysis), cancellationToken);

    /// <summary>Takes attractors that have been found or stored.</summary>
    internal Landscape<TState> Adopt(Decomposition decomposition)
    {
        _landscape = new Landscape<TState>(this, decomposition);
        return _landscape;
    }

    internal T Own<T>(T target, string parameter)
        where T : Target<TState>
    {
        ArgumentNullException.ThrowIfNull(target, parameter);
        return target.Dynamics == this ? target : throw new ArgumentException("This belongs to another landscape.", parameter);
    }

    internal T[] Own<T>(IEnumerable<T> targets, string parameter)
        where T : Target<TState>
    {
        ArgumentNullException.ThrowIfNull(targets, parameter);
        T[] owned = [.. targets.Select(target => Own(target, parameter)).Distinct()];
        return owned.Length > 0 ? owned : throw new ArgumentException("There must be at least one.", parameter);
    }

    /// <summary>Values for variables that are not pinned.</summary>
    internal Cube Holdable(IReadOnlyDictionary<string, bool> hold, string parameter)
    {
        ArgumentNullException.ThrowIfNull(hold, parameter);
        if (hold.Keys.FirstOrDefault(name => Analysis.Pins[Network.IndexOf(name)] != Truth.Unknown) is { } pinned)
            throw new ArgumentException($"{Wording.Quote(pinned)} is pinned, so it cannot be held. Drop the pin.", parameter);
        return new Cube(Network.MaskOf(hold.Keys), Network.MaskOf(hold.Keys.Where(name => hold[name])));
    }

    /// <summary>The words of a state that must keep to the pins.</summary>
    internal ulong[] Own(in TState state, string parameter)
    {
        ReadOnlySpan<ulong> words = Network.WordsOf(in state);
        return Analysis.Pins.Contains(words) ? Bits.Copy(words) : throw Analysis.AgainstPins(words, parameter);
    }
}
