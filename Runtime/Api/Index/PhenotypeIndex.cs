using System.Runtime.CompilerServices;
using BnGen.Api;
using BnGen.CompilerServices;
using BnGen.Index;
using BnGen.Simulation;

namespace BnGen;

/// <summary>
/// The basins of chosen phenotypes over all settings, laid out for queries. A state carries its setting in its inputs, which
/// may be toggled like any variable. It is immutable, so any number of threads may ask at once, with no lock and no allocation.
/// A state that contradicts a pin is an <see cref="ArgumentException"/>.
/// </summary>
public sealed class PhenotypeIndex<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly StateGuard<TState> _guard;
    private readonly Phenotype<TState>[] _phenotypes;
    private readonly IndexedPhenotype[] _indexed;

    internal PhenotypeIndex(Dynamics<TState> dynamics, Phenotype<TState>[] phenotypes, IndexedPhenotype[] indexed)
    {
        Dynamics = dynamics;
        Phenotypes = phenotypes.AsReadOnly();
        _network = dynamics.Network;
        _guard = new StateGuard<TState>(dynamics.Network, dynamics.Analysis);
        _phenotypes = phenotypes;
        _indexed = indexed;
    }

    /// <summary>The dynamics that it answers for.</summary>
    public Dynamics<TState> Dynamics { get; }

    /// <summary>The phenotypes, in the order given. Those of a loaded index have the stored basins.</summary>
    public IReadOnlyList<Phenotype<TState>> Phenotypes { get; }

    /// <summary>Whether a state is in the target's weak basin.</summary>
    public bool CanReach(TState state, Phenotype<TState> target) =>
        BasinOf(target, ControlMode.Existential).Contains(_guard.WordsOf(in state));

    /// <summary>Writes for each state whether it can reach the target, working on many states at once.</summary>
    public void CanReach(ReadOnlySpan<TState> states, Phenotype<TState> target, Span<bool> answers)
    {
        _guard.Check(states, answers.Length, nameof(answers));
        BasinOf(target, ControlMode.Existential).Contains(states, answers);
    }

    /// <summary>Whether a state is in the target's strong basin.</summary>
    public bool IsCommittedTo(TState state, Phenotype<TState> target) =>
        BasinOf(target, ControlMode.Absolute).Contains(_guard.WordsOf(in state));

    /// <summary>Writes for each state whether it is committed to the target, working on many states at once.</summary>
    public void IsCommittedTo(ReadOnlySpan<TState> states, Phenotype<TState> target, Span<bool> answers)
    {
        _guard.Check(states, answers.Length, nameof(answers));
        BasinOf(target, ControlMode.Absolute).Contains(states, answers);
    }

    /// <summary>The fewest toggles that take a state into the target's basin.</summary>
    public int Distance(TState state, Phenotype<TState> target, ControlMode mode = ControlMode.Existential) =>
        BasinOf(target, mode).Distance(_guard.WordsOf(in state));

    /// <summary>Writes each state's <see cref="Distance"/>, working on many states at once.</summary>
    public void Distances(
        ReadOnlySpan<TState> states, Phenotype<TState> target, Span<int> distances, ControlMode mode = ControlMode.Existential)
    {
        _guard.Check(states, distances.Length, nameof(distances));
        BasinOf(target, mode).Distances(states, distances);
    }

    /// <summary>Writes for each member of a population whether it can reach the target.</summary>
    public void CanReach(Population<TState> population, Phenotype<TState> target, Span<bool> answers) => PopulationQuery.Run(
        _guard.Check(population, answers.Length, nameof(answers)),
        new PopulationQuery.Membership(BasinOf(target, ControlMode.Existential)),
        answers);

    /// <summary>Writes the <see cref="Distance"/> of each member of a population.</summary>
    public void Distances(
        Population<TState> population, Phenotype<TState> target, Span<int> distances, ControlMode mode = ControlMode.Existential)
    {
        SlicedStates members = _guard.Check(population, distances.Length, nameof(distances));
        PopulationQuery.Run(members, new PopulationQuery.Distances(BasinOf(target, mode)), distances);
    }

    /// <summary>Writes for each member of a population whether it is committed to the target.</summary>
    public void IsCommittedTo(Population<TState> population, Phenotype<TState> target, Span<bool> answers) => PopulationQuery.Run(
        _guard.Check(population, answers.Length, nameof(answers)),
        new PopulationQuery.Membership(BasinOf(target, ControlMode.Absolute)),
        answers);

    /// <summary>One best toggle set, always the same, as a state in which its variables are on. Apply it with <c>^</c>.</summary>
    public TState BestToggles(TState state, Phenotype<TState> target, ControlMode mode = ControlMode.Existential) =>
        BasinOf(target, mode).BestToggles<TState>(_guard.WordsOf(in state), _network.Compiled.Count);

    /// <summary>Writes each state's best toggle set, the same as for the state alone, working on many states at once.</summary>
    public void BestToggles(
        ReadOnlySpan<TState> states, Phenotype<TState> target, Span<TState> toggles, ControlMode mode = ControlMode.Existential)
    {
        _guard.Check(states, toggles.Length, nameof(toggles));
        BasinOf(target, mode).BestToggles(states, toggles, _network.Compiled.Count);
    }

    /// <summary>Writes the index for <see cref="Network{TState}.LoadPhenotypeIndex(Stream, AnalysisOptions?)"/>.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        PhenotypeFile.Write(stream, Dynamics.Analysis, _indexed);
    }

    /// <summary>Saves the index to a file. If that fails, a file that was there is left as it was.</summary>
    public void Save(string path) => AtomicFile.Write(path, Save);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IndexedBasin BasinOf(Phenotype<TState> target, ControlMode mode)
    {
        ArgumentNullException.ThrowIfNull(target);
        int place = target.PlaceInIndex;
        if ((uint)place >= (uint)_phenotypes.Length || _phenotypes[place] != target)
            place = Find(target);
        return _indexed[place].Basin(mode);
    }

    // The same markers under the same options are as good, such as those that a loaded index was saved from.
    private int Find(Phenotype<TState> target)
    {
        bool isComparable = Dynamics.Analysis.HasDynamicsOf(target.Dynamics.Analysis);
        for (int place = 0; place < _indexed.Length && isComparable; place++)
        {
            if (_indexed[place].Markers.IsSameAs(target.Unlisted.Markers))
            {
                target.PlaceInIndex = place;
                return place;
            }
        }

        throw new ArgumentException("The index was not made for this phenotype. Take one of its Phenotypes.", nameof(target));
    }
}
