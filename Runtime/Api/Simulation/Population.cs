using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;

namespace BnGen;

/// <summary>
/// Many states that run together, one bit of a vector each. Every member makes its own random choices, and a seed gives the same
/// run at any vector width and with any number of threads. Threads may get and set different members at once; everything else is
/// for one thread at a time. Only growing, parallel runs, time courses and getting a <see cref="NetworkState"/> allocate.
/// </summary>
public sealed partial class Population<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly Cube _pins;
    private readonly Subsystem _free;
    private readonly PopulationRunner _runner;

    internal Population(Simulator<TState> simulator, int count, ulong seed)
    {
        _network = simulator.Network;
        _pins = simulator.Pins;
        _free = simulator.Motion.Free;
        States = new SlicedStates(_network.Compiled.Count, count, simulator.Options, seed);
        States.Fill(_pins.Values);
        _runner = new PopulationRunner(simulator.Motion, States, simulator.Options.Threads);
    }

    /// <summary>The number of members.</summary>
    public int Count => States.Count;

    internal SlicedStates States { get; }

    internal Network Network => _network;

    /// <summary>One member's state. Setting it leaves the variables that are pinned or held as they are.</summary>
    public TState this[int member]
    {
        get
        {
            Span<ulong> words = stackalloc ulong[_network.Compiled.Words];
            States.Read(Member(member), words);
            return _network.StateOf(words);
        }

        set
        {
            ReadOnlySpan<ulong> words = _network.WordsOf(in value);
            Member(member);
            foreach (int v in _free.Variables)
                States.Write(member, v, Bits.Get(words, v));
        }
    }

    /// <summary>Gives every member the same state.</summary>
    public void Fill(TState state)
    {
        Span<ulong> words = stackalloc ulong[_network.Compiled.Words];
        _network.WordsOf(in state).CopyTo(words);
        Bits.Assign(words, _pins.Mask, _pins.Values);
        States.Fill(words);
    }

    /// <summary>Gives each member a state. There must be one for each.</summary>
    public void CopyFrom(ReadOnlySpan<TState> states)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(states.Length, Count, nameof(states));
        foreach (ref readonly TState state in states)
            _network.WordsOf(in state);
        Transposer.CopyFrom(States, states, _free.Mask);
    }

    /// <summary>Writes each member's state.</summary>
    public void CopyTo(Span<TState> states)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(states.Length, Count, nameof(states));
        Transposer.CopyTo(States, states);
    }

    /// <summary>Adds a member at the end, which holds nothing, and returns its number.</summary>
    public int Add(TState state)
    {
        ReadOnlySpan<ulong> words = _network.WordsOf(in state);
        int member = States.Add();
        for (int v = 0; v < States.Variables; v++)
            States.Write(member, v, Bits.Get(Bits.Get(_pins.Mask, v) ? _pins.Values : words, v));
        return member;
    }

    /// <summary>Adds a copy of a member at the end, with its holds, and returns its number.</summary>
    public int Divide(int member)
    {
        int mother = Member(member), daughter = States.Add();
        States.Copy(mother, daughter);
        return daughter;
    }

    /// <summary>Removes a member. The last one takes its place and its number.</summary>
    public void RemoveAt(int member) => States.Remove(Member(member));

    /// <summary>Makes room for so many members, so that adding them allocates nothing.</summary>
    public void EnsureCapacity(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        States.Reserve(capacity);
    }

    /// <summary>Takes every member so many steps on, on this thread and with no allocation.</summary>
    public void Run(int steps) => Run(steps, CancellationToken.None);

    /// <summary>The same, with a way to stop. The members have then all taken the same number of steps.</summary>
    public void Run(int steps, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        _runner.Run(steps, inParallel: false, cancellationToken);
    }

    /// <summary>Does what <see cref="Run(int)"/> does on the options' threads, which allocates a little for each call.</summary>
    public void RunParallel(int steps) => RunParallel(steps, CancellationToken.None);

    /// <inheritdoc cref="Run(int, CancellationToken)"/>
    public void RunParallel(int steps, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        _runner.Run(steps, inParallel: true, cancellationToken);
    }

    /// <summary>
    /// The share of the members in which each marker is on: now, and then after every so many steps, without end. The population
    /// runs, in parallel, as the stream is read.
    /// </summary>
    public IEnumerable<IReadOnlyList<double>> TimeCourse(
        IEnumerable<string> markers, int stepsBetween = 1, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(stepsBetween);
        int[] variables = _network.DistinctNumbersOf(markers, nameof(markers));
        return Shares();

        IEnumerable<IReadOnlyList<double>> Shares()
        {
            while (true)
            {
                yield return Array.ConvertAll(variables, v => (double)States.CountOn(v) / Count);
                RunParallel(stepsBetween, cancellationToken);
            }
        }
    }

    /// <summary>The number of members, and their network.</summary>
    public override string ToString() => $"{Wording.Number(Count)} members of {_network}";

    private int Member(int member)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)member, (uint)Count, nameof(member));
        return member;
    }
}
