using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;

namespace BnGen;

/// <summary>
/// Many states that run together, one bit of a vector each. Every member makes its own random choices, and a seed
/// gives the same run at any vector width and with any number of threads. One thread may use it at a time.
/// </summary>
public sealed class Population<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Simulator<TState> _simulator;
    private readonly Network<TState> _network;
    private readonly SlicedStates _states;
    private readonly ulong[] _rows;

    internal Population(Simulator<TState> simulator, int count, ulong seed)
    {
        (_simulator, _network, Count) = (simulator, simulator.Network, count);
        _states = SlicedStates.Create(_network.Compiled, simulator.Free, simulator.Options, count, seed);
        _rows = new ulong[64 * _network.Compiled.Words];
        Fill(_network.StateOf(simulator.Pins.Values));
    }

    /// <summary>The number of members.</summary>
    public int Count { get; }

    /// <summary>One member's state.</summary>
    public TState this[int member]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)member, (uint)Count, nameof(member));
            Span<ulong> words = stackalloc ulong[_network.Compiled.Words];
            for (int v = 0; v < _network.Compiled.Count; v++)
                words[v >> 6] |= (_states.Word(member >> 6, v) >> member & 1) << v;
            return _network.StateOf(words);
        }

        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)member, (uint)Count, nameof(member));
            ReadOnlySpan<ulong> words = _network.WordsOf(in value);
            foreach (int v in _simulator.Free.Variables)
                Bits.Set(new Span<ulong>(ref _states.Word(member >> 6, v)), member & 63, Bits.Get(words, v));
        }
    }

    /// <summary>Gives every member the same state.</summary>
    public void Fill(TState state)
    {
        Span<ulong> words = stackalloc ulong[_network.Compiled.Words];
        _network.WordsOf(in state).CopyTo(words);
        Bits.Assign(words, _simulator.Pins.Mask, _simulator.Pins.Values);
        for (int group = 0; group < Bits.Words(Count); group++)
        {
            for (int v = 0; v < _network.Compiled.Count; v++)
                _states.Word(group, v) = (ulong)-Bits.Value(words, v);
        }
    }

    /// <summary>Gives each member a state. There must be one for each.</summary>
    public void CopyFrom(ReadOnlySpan<TState> states)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(states.Length, Count, nameof(states));
        for (int group = 0; group < Bits.Words(Count); group++)
        {
            for (int i = 0; i < Math.Min(64, Count - (64 * group)); i++)
            {
                ReadOnlySpan<ulong> words = _network.WordsOf(in states[(64 * group) + i]);
                for (int word = 0; word < words.Length; word++)
                    _rows[(64 * word) + i] = words[word];
            }

            TransposeRows();
            foreach (int v in _simulator.Free.Variables)
                _states.Word(group, v) = _rows[v];
        }
    }

    /// <summary>Writes each member's state.</summary>
    public void CopyTo(Span<TState> states)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(states.Length, Count, nameof(states));
        Span<ulong> words = stackalloc ulong[_network.Compiled.Words];
        for (int group = 0, count = _network.Compiled.Count; group < Bits.Words(Count); group++)
        {
            for (int v = 0; v < count; v++)
                _rows[v] = _states.Word(group, v);
            _rows.AsSpan(count).Clear();
            TransposeRows();
            for (int i = 0; i < Math.Min(64, Count - (64 * group)); i++)
            {
                for (int word = 0; word < words.Length; word++)
                    words[word] = _rows[(64 * word) + i];
                states[(64 * group) + i] = _network.StateOf(words);
            }
        }
    }

    /// <summary>Takes every member so many steps on, on this thread and with no allocation.</summary>
    public void Run(int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        _states.Run(steps, 0, 1);
    }

    /// <summary>Does what <see cref="Run"/> does on the options' threads, which allocates a little for each call.</summary>
    public void RunParallel(int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        Workers.Run(_states.Workers, worker => _states.Run(steps, worker, _states.Workers));
    }

    private void TransposeRows()
    {
        for (int start = 0; start < _rows.Length; start += 64)
            Bits.Transpose(_rows.AsSpan(start));
    }
}
