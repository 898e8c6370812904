using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;

namespace BnGen;

/// <summary>
/// Many states that run together, one bit of a vector each. Every member makes its own random choices, and a seed
/// gives the same run at any vector width and with any number of threads. Threads may get and set different members at
/// once; everything else is for one thread at a time.
/// </summary>
public sealed class Population<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Simulator<TState> _simulator;
    private readonly Network<TState> _network;
    private readonly SlicedStates _states;

    internal Population(Simulator<TState> simulator, int count, ulong seed)
    {
        _simulator = simulator;
        _network = simulator.Network;
        Count = count;
        _states = SlicedStates.Create(_network.Compiled, simulator.Free, simulator.Options, count, seed);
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
            _states.Read(member, words);
            return _network.StateOf(words);
        }

        set
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)member, (uint)Count, nameof(member));
            _states.Write(member, _network.WordsOf(in value), _simulator.Free.Variables);
        }
    }

    /// <summary>Gives every member the same state.</summary>
    public void Fill(TState state)
    {
        Span<ulong> words = stackalloc ulong[_network.Compiled.Words];
        _network.WordsOf(in state).CopyTo(words);
        Bits.Assign(words, _simulator.Pins.Mask, _simulator.Pins.Values);
        _states.Fill(words);
    }

    /// <summary>Gives each member a state. There must be one for each.</summary>
    public void CopyFrom(ReadOnlySpan<TState> states)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(states.Length, Count, nameof(states));
        foreach (ref readonly TState state in states)
            _network.WordsOf(in state);
        _states.CopyFrom(states, _simulator.Free.Variables);
    }

    /// <summary>Writes each member's state.</summary>
    public void CopyTo(Span<TState> states)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(states.Length, Count, nameof(states));
        _states.CopyTo(states[..Count]);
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
}
