using System.Runtime.CompilerServices;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Index;
using BnGen.Spaces;

namespace BnGen;

/// <summary>
/// Every basin of a landscape, laid out for queries. It is immutable, so any number of threads may ask at once, with
/// no lock and no allocation. A state that contradicts a pin is an <see cref="ArgumentException"/>.
/// </summary>
public sealed partial class ControlIndex<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly Cube? _pins;
    private readonly Attractor<TState>[] _attractors;

    // By mode, multistable component and attractor of that component.
    private readonly Part[][][] _parts;

    // The attractors' numbers, by their choices in the multistable components read as the digits of one number.
    private readonly int[] _numbers;

    /// <summary>Builds the index, inside a call of the landscape's analysis.</summary>
    internal ControlIndex(Landscape<TState> landscape, IReadOnlyList<Attractor<TState>> attractors)
    {
        Analysis analysis = landscape.Analysis;
        (Landscape, Attractors, _network, _attractors) = (landscape, attractors, landscape.Network, [.. attractors]);
        _pins = Bits.Count(analysis.Pins.Mask) > 0 ? analysis.Pins : null;
        var made = new Dictionary<Diagram, Part>();
        _parts = [PartsFor(ControlMode.Existential), PartsFor(ControlMode.Absolute)];
        _numbers = new int[attractors.Count];
        foreach (Attractor<TState> attractor in attractors)
            _numbers[analysis.Multistable.Aggregate(0,
                (digits, component) => (digits * component.Attractors.Count) + attractor.ChoiceIn(component))] = attractor.Index;

        Part[][] PartsFor(ControlMode mode) =>
            [.. analysis.Multistable.Select(component => component.Attractors.Select((attractor, i) =>
        {
            Diagram diagram = analysis.Diagrams.Flatten(component.Basins.Of(attractor, mode));
            analysis.Meter.Report(AnalysisStage.Index, i, component.Attractors.Count);
            analysis.Meter.Require(2 * diagram.Bytes);
            return made.TryGetValue(diagram, out Part? known) ? known : made[diagram] = new Part(new BasinQuery(diagram));
        }).ToArray())];
    }

    /// <summary>The landscape that it answers for. That of a loaded index has the stored attractors and basins.</summary>
    public Landscape<TState> Landscape { get; }

    /// <summary>The attractors, in the order of <see cref="Landscape{TState}.Attractors"/>.</summary>
    public IReadOnlyList<Attractor<TState>> Attractors { get; }

    /// <summary>Whether a state is in the target's weak basin.</summary>
    public bool CanReach(TState state, Attractor<TState> target) => CanReach(WordsOf(in state), ChoicesOf(target));

    /// <summary>Writes the numbers of the attractors that a state can reach, ascending, and counts them.</summary>
    /// <exception cref="ArgumentException">They do not fit. Room for every attractor is always enough.</exception>
    public int Reachable(TState state, Span<int> attractors)
    {
        ReadOnlySpan<ulong> words = WordsOf(in state);
        int count = 0;
        for (int number = 0; number < _attractors.Length; number++)
        {
            if (!CanReach(words, _attractors[number].Choices))
                continue;
            if (count == attractors.Length)
                throw new ArgumentException($"The state can reach more than {count} attractors. "
                    + $"Room for all {_attractors.Length} is always enough.", nameof(attractors));
            attractors[count++] = number;
        }

        return count;
    }

    /// <summary>The only attractor that a state can reach, or null if it can reach several.</summary>
    public Attractor<TState>? CommittedTo(TState state)
    {
        ReadOnlySpan<ulong> words = WordsOf(in state);
        int digits = 0;
        foreach (Part[] parts in _parts[(int)ControlMode.Absolute])
        {
            int choice = 0;
            while (!parts[choice].Single.Contains(words))
            {
                if (++choice == parts.Length)
                    return null;
            }

            digits = (digits * parts.Length) + choice;
        }

        return _attractors[_numbers[digits]];
    }

    /// <summary>The fewest toggles that take a state into the target's basin.</summary>
    public int Distance(TState state, Attractor<TState> target, ControlMode mode = ControlMode.Existential)
    {
        ReadOnlySpan<ulong> words = WordsOf(in state);
        Part[][] parts = PartsOf(mode);
        int[] choices = ChoicesOf(target);
        int distance = 0;
        for (int slot = 0; slot < choices.Length; slot++)
            distance += parts[slot][choices[slot]].Single.Distance(words);
        return distance;
    }

    /// <summary>One best toggle set, always the same, as a state in which its variables are on. Apply it with <c>^</c>.</summary>
    public TState BestToggles(TState state, Attractor<TState> target, ControlMode mode = ControlMode.Existential)
    {
        ReadOnlySpan<ulong> words = WordsOf(in state);
        Part[][] parts = PartsOf(mode);
        int[] choices = ChoicesOf(target);
        Span<ulong> toggles = stackalloc ulong[words.Length];
        for (int slot = 0; slot < choices.Length; slot++)
            parts[slot][choices[slot]].Single.AddBest(words, toggles);
        return _network.StateOf(toggles);
    }

    /// <summary>Every best toggle set, lazily. Unlike the other queries, this one allocates.</summary>
    public IEnumerable<TState> AllBestToggles(TState state, Attractor<TState> target, ControlMode mode = ControlMode.Existential)
    {
        ulong[] words = Bits.Copy(WordsOf(in state));
        Part[][] parts = PartsOf(mode);
        return ChoicesOf(target).Select((choice, slot) => parts[slot][choice].Single)
            .Aggregate<BasinQuery, IEnumerable<ulong[]>>(
                [new ulong[words.Length]], (sets, basin) => sets.SelectMany(set => basin.AllBest(words, set)))
            .Select(set => _network.StateOf(set));
    }

    /// <summary>
    /// Writes the index in the format that <see cref="Network{TState}.LoadIndex(Stream, AnalysisOptions?)"/> reads.
    /// </summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        IndexWriter.Write(
            stream, Landscape.Analysis, (component, choice, mode) => _parts[(int)mode][component.Slot][choice].Single.Diagram);
    }

    /// <summary>Saves the index to a file. If that fails, a file that was there is left as it was.</summary>
    public void Save(string path) => AtomicFile.Write(path, Save);

    private bool CanReach(ReadOnlySpan<ulong> state, int[] choices)
    {
        for (int slot = 0; slot < choices.Length; slot++)
        {
            if (!_parts[(int)ControlMode.Existential][slot][choices[slot]].Single.Contains(state))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> WordsOf(ref readonly TState state)
    {
        ReadOnlySpan<ulong> words = _network.WordsOf(in state);
        return _pins is null || _pins.Contains(words) ? words : throw Landscape.Analysis.AgainstPins(words, nameof(state));
    }

    private Part[][] PartsOf(ControlMode mode) =>
        (uint)mode < (uint)_parts.Length ? _parts[(int)mode] : throw new ArgumentOutOfRangeException(nameof(mode));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] ChoicesOf(Attractor<TState> target) =>
        target?.Landscape == Landscape ? target.Choices : Counterpart(target).Choices;

    // The same attractor of another landscape of this network is as good, such as the one that a loaded index was saved from.
    private Attractor<TState> Counterpart(Attractor<TState>? target)
    {
        ArgumentNullException.ThrowIfNull(target);
        Analysis own = Landscape.Analysis, other = target.Landscape.Analysis;
        return own.Network == other.Network && own.Options.Update == other.Options.Update && own.Pins.Contains(other.Pins)
            && other.Pins.Contains(own.Pins)
            ? _attractors[target.Index]
            : throw new ArgumentException("The attractor belongs to another network, other pins or another update mode. "
                + "Take it from this index's Attractors.", nameof(target));
    }

    private sealed class Part(BasinQuery single)
    {
        public BasinQuery Single { get; } = single;

        public BatchQuery? Batch { get; } = BatchQuery.For(single);
    }
}
