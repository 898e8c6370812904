using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using BnGen.Api;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Index;
using BnGen.Simulation;

namespace BnGen;

/// <summary>
/// Every basin of a landscape, laid out for queries. It is immutable, so any number of threads may ask at once, with
/// no lock and no allocation. A state that contradicts a pin is an <see cref="ArgumentException"/>.
/// </summary>
public sealed class ControlIndex<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly StateGuard<TState> _guard;
    private readonly AttractorTable _table;
    private readonly Attractor<TState>[] _attractors;

    internal ControlIndex(Landscape<TState> landscape, AttractorTable table)
    {
        Landscape = landscape;
        Attractors = landscape.Attractors;
        _attractors = [.. Attractors];
        _network = landscape.Network;
        _guard = new StateGuard<TState>(landscape.Network, landscape.Analysis);
        _table = table;
    }

    /// <summary>The landscape that it answers for. That of a loaded index has the stored attractors and basins.</summary>
    public Landscape<TState> Landscape { get; }

    /// <summary>The attractors, in the order of <see cref="Landscape{TState}.Attractors"/>.</summary>
    public IReadOnlyList<Attractor<TState>> Attractors { get; }

    /// <summary>Whether a state is in the target's weak basin.</summary>
    public bool CanReach(TState state, Attractor<TState> target) =>
        BasinOf(target, ControlMode.Existential).Contains(_guard.WordsOf(in state));

    /// <summary>Writes for each state whether it can reach the target, working on many states at once.</summary>
    public void CanReach(ReadOnlySpan<TState> states, Attractor<TState> target, Span<bool> answers)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(answers.Length, states.Length, nameof(answers));
        _guard.Check(states, answers.Length, nameof(answers));
        BasinOf(target, ControlMode.Existential).Contains(states, answers);
    }

    /// <summary>Writes the numbers of the attractors that a state can reach, ascending, and counts them.</summary>
    /// <exception cref="ArgumentException">They do not fit. Room for every attractor is always enough.</exception>
    public int Reachable(TState state, Span<int> attractors)
    {
        ReadOnlySpan<ulong> words = _guard.WordsOf(in state);
        int count = 0;
        for (int number = 0; number < _attractors.Length; number++)
        {
            if (!_table.Basin(number, ControlMode.Existential).Contains(words))
                continue;
            if (count == attractors.Length)
                throw new ArgumentException($"The state can reach more than {count} attractors. "
                    + $"Room for all {_attractors.Length} is always enough.", nameof(attractors));
            attractors[count++] = number;
        }

        return count;
    }

    /// <summary>The only attractor that a state can reach, or null if it can reach several.</summary>
    public Attractor<TState>? CommittedTo(TState state) =>
        _table.CommittedTo(_guard.WordsOf(in state)) is >= 0 and var number ? _attractors[number] : null;

    /// <summary>
    /// Writes the number of the attractor that each state is committed to, or -1, working on many states at once.
    /// </summary>
    public void CommittedTo(ReadOnlySpan<TState> states, Span<int> attractors)
    {
        _guard.Check(states, attractors.Length, nameof(attractors));
        _table.CommittedTo(states, attractors);
    }

    /// <summary>The fewest toggles that take a state into the target's basin.</summary>
    public int Distance(TState state, Attractor<TState> target, ControlMode mode = ControlMode.Existential) =>
        BasinOf(target, mode).Distance(_guard.WordsOf(in state));

    /// <summary>Writes each state's <see cref="Distance"/>, working on many states at once.</summary>
    public void Distances(
        ReadOnlySpan<TState> states, Attractor<TState> target, Span<int> distances, ControlMode mode = ControlMode.Existential)
    {
        _guard.Check(states, distances.Length, nameof(distances));
        BasinOf(target, mode).Distances(states, distances);
    }

    /// <summary>Writes for each member of a population whether it can reach the target.</summary>
    public void CanReach(Population<TState> population, Attractor<TState> target, Span<bool> answers) => PopulationQuery.Run(
        _guard.Check(population, answers.Length, nameof(answers)),
        new PopulationQuery.Membership(BasinOf(target, ControlMode.Existential)),
        answers);

    /// <summary>Writes the <see cref="Distance"/> of each member of a population.</summary>
    public void Distances(
        Population<TState> population, Attractor<TState> target, Span<int> distances, ControlMode mode = ControlMode.Existential)
    {
        SlicedStates members = _guard.Check(population, distances.Length, nameof(distances));
        PopulationQuery.Run(members, new PopulationQuery.Distances(BasinOf(target, mode)), distances);
    }

    /// <summary>Writes the number of the attractor that each member of a population is committed to, or -1.</summary>
    public void CommittedTo(Population<TState> population, Span<int> attractors) => PopulationQuery.Run(
        _guard.Check(population, attractors.Length, nameof(attractors)), new PopulationQuery.Commitment(_table), attractors);

    /// <summary>One best toggle set, always the same, as a state in which its variables are on. Apply it with <c>^</c>.</summary>
    public TState BestToggles(TState state, Attractor<TState> target, ControlMode mode = ControlMode.Existential) =>
        BasinOf(target, mode).BestToggles<TState>(_guard.WordsOf(in state), _network.Compiled.Count);

    /// <summary>Writes each state's best toggle set, the same as for the state alone, working on many states at once.</summary>
    public void BestToggles(
        ReadOnlySpan<TState> states, Attractor<TState> target, Span<TState> toggles, ControlMode mode = ControlMode.Existential)
    {
        _guard.Check(states, toggles.Length, nameof(toggles));
        BasinOf(target, mode).BestToggles(states, toggles, _network.Compiled.Count);
    }

    /// <summary>Every best toggle set, lazily. Unlike the other queries, this one allocates.</summary>
    public IEnumerable<TState> AllBestToggles(TState state, Attractor<TState> target, ControlMode mode = ControlMode.Existential)
    {
        ulong[] words = Bits.Copy(_guard.WordsOf(in state));
        return BasinOf(target, mode).AllBestToggles(words).Select(set => _network.StateOf(set));
    }

    /// <summary>
    /// Writes the index in the format that <see cref="Network{TState}.LoadIndex(Stream, AnalysisOptions?)"/> reads.
    /// </summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        AttractorFile.Write(stream, Landscape.Decomposition, _table);
    }

    /// <summary>Saves the index to a file. If that fails, a file that was there is left as it was.</summary>
    public void Save(string path) => AtomicFile.Write(path, Save);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IndexedBasin BasinOf(Attractor<TState> target, ControlMode mode)
    {
        if (target?.Landscape != Landscape)
            CheckCounterpart(target);
        return _table.Basin(target.Index, mode);
    }

    // The same attractor of another landscape of this network is as good, such as the one that a loaded index was saved from.
    private void CheckCounterpart([NotNull] Attractor<TState>? target)
    {
        ArgumentNullException.ThrowIfNull(target);
        if (!Landscape.Analysis.HasDynamicsOf(target.Landscape.Analysis))
            throw new ArgumentException("The attractor belongs to another network, other pins or another update mode. "
                + "Take it from this index's Attractors.", nameof(target));
    }
}
