using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>
/// The nodes of reduced ordered decision diagrams, in flat native arrays, with a lossy cache of results. A diagram
/// is the number of its top node; 0 is the empty set and 1 the full one. After any exception the store must be dropped.
/// </summary>
internal sealed unsafe partial class DiagramStore : IDisposable
{
    /// <summary>The level of the two terminals, below every variable.</summary>
    public const int Bottom = int.MaxValue;

    private const int StepsPerCheck = 2048;
    private const int LeastPressure = 1 << 20;

    private readonly Meter _meter;
    private readonly Dictionary<string, int> _defined = [];
    private Node* _nodes;

    // Open addressing at no more than half full. Above a node's number a slot keeps bits of its hash, to spare a miss.
    private uint* _slots;
    private uint _slotMask;
    private ResultCache _results;

    // A closure is dear to compute again, and among the other results it would soon be overwritten.
    private ResultCache _closures;
    private int _capacity;
    private int _top = 2;
    private int _used = 2;
    private int _free;
    private int _fuel = StepsPerCheck;
    private long _steps;
    private long _pressure;

    public DiagramStore(Meter meter)
    {
        _meter = meter;
        Resize(1024);
        _nodes[0] = new Node(Bottom, 0, 0);
        _nodes[1] = new Node(Bottom, 1, 1);
    }

    ~DiagramStore() => Free();

    /// <summary>
    /// The operations so far that the cache did not answer: a measure of work that is the same on every machine.
    /// </summary>
    public long Steps => _steps + StepsPerCheck - _fuel;

    /// <summary>Called every few thousand steps. It may throw to stop the work.</summary>
    public Action? Watch { get; set; }

    public long Bytes { get; private set; }

    public int NodeCount => _used;

    /// <summary>A bound on the numbers of the nodes.</summary>
    public int Capacity => _capacity;

    public ref readonly Node this[int node] => ref _nodes[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Level(int node) => _nodes[node].Level;

    /// <summary>The two branches of a diagram at a level that is at or above its top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Split(int node, int level, out int low, out int high)
    {
        Node* at = _nodes + node;
        low = high = node;
        if (at->Level == level)
            (low, high) = (at->Low, at->High);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Make(int level, int low, int high)
    {
        if (low == high)
            return low;
        ulong hash = HashOf(level, low, high);
        uint mask = _slotMask, tag = (uint)hash & ~mask, at = (uint)(hash >> 32) & mask;
        for (uint slot; (slot = _slots[at]) != 0; at = (at + 1) & mask)
        {
            if ((slot & ~mask) != tag)
                continue;
            Node* other = _nodes + (slot & mask);
            if (other->Low == low && other->High == high && other->Level == level)
                return (int)(slot & mask);
        }

        int node = _free;
        if (node != 0)
            _free = _nodes[node].Low;
        else
            node = _top++;
        _nodes[node] = new Node(level, low, high);
        _slots[at] = tag | (uint)node;
        if (++_used == _capacity)
            Resize(2L * _capacity);
        return node;
    }

    /// <summary>
    /// The operation of this name, numbered when it is first asked for. The numbers are the store's own, so that the same
    /// work meets the same collisions in the cache, and takes the same steps, whatever else the process has done.
    /// </summary>
    public Operation Define(string name, Third third)
    {
        if (_defined.TryGetValue(name, out int number))
            return new Operation(number, third);
        number = OwnOperations + 1 + _defined.Count;
        if (number > Operation.Most)
            throw new InvalidOperationException($"A store has room for {Operation.Most} operations.");
        _defined.Add(name, number);
        return new Operation(number, third);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRecall(Operation operation, int a, int b, int c, out int result) =>
        _results.TryGet(operation.Key(a, b), c, out result);

    /// <summary>Caches a result, counts a step, and returns the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Remember(Operation operation, int a, int b, int c, int result)
    {
        _results.Set(operation.Key(a, b), c, result);
        Step();
        return result;
    }

    /// <summary><see cref="TryRecall"/> for closures, which have a cache of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRecallClosure(Operation operation, int set, int number, out int result) =>
        _closures.TryGet(operation.Key(set, 0), number, out result);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RememberClosure(Operation operation, int set, int number, int result)
    {
        _closures.Set(operation.Key(set, 0), number, result);
        Step();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step()
    {
        if (--_fuel == 0)
            Refuel();
    }

    /// <summary>Drops the cached results, other than closures.</summary>
    public void Forget() => _results.Clear();

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(int level, int low, int high) => ResultCache.Hash(((ulong)(uint)low << 32) | (uint)high, level);

    private static uint ResultEntries(long capacity) => (uint)Math.Max(Math.Min(capacity, 1 << 18), capacity / 4);

    private static long BytesFor(long capacity) =>
        (capacity * (sizeof(Node) + (2 * sizeof(uint)))) + ((ResultEntries(capacity) + (capacity / 2)) * ResultCache.EntryBytes);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refuel()
    {
        _steps += StepsPerCheck;
        _fuel = StepsPerCheck;
        _meter.Check();
        Watch?.Invoke();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Resize(long capacity)
    {
        if (capacity > 1 << Operation.NodeBits)
            throw new LimitExceededException(
                Limit.Memory, "The diagrams need more than 2^28 nodes, the most that one analysis holds. Pin inputs.");
        long more = BytesFor(capacity) - Bytes;
        _meter.Reserve(more);
        Bytes += more;

        // A landscape is not disposable, so the collector must know what dropping one would free.
        if (Bytes >= LeastPressure)
            GC.AddMemoryPressure(Bytes - _pressure);
        _pressure = Bytes >= LeastPressure ? Bytes : 0;
        _nodes = (Node*)NativeMemory.Realloc(_nodes, (nuint)(capacity * sizeof(Node)));
        NativeMemory.Free(_slots);
        _slots = null;
        _slots = (uint*)NativeMemory.AllocZeroed((nuint)(2 * capacity), sizeof(uint));
        HugePages.Advise(_nodes, capacity * sizeof(Node));
        HugePages.Advise(_slots, 2 * capacity * sizeof(uint));
        _capacity = (int)capacity;
        _slotMask = (uint)(2 * capacity) - 1;
        FillSlots();
        _results.Grow(ResultEntries(capacity));
        _meter.Check();
        _closures.Grow((uint)capacity / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillSlots()
    {
        uint mask = _slotMask;
        for (int node = 2; node < _top; node++)
        {
            if ((node & 0xFFFFF) == 0)
                _meter.Check();
            Node* item = _nodes + node;
            if (item->Level < 0)
                continue;
            ulong hash = HashOf(item->Level, item->Low, item->High);
            uint at = (uint)(hash >> 32) & mask;
            while (_slots[at] != 0)
                at = (at + 1) & mask;
            _slots[at] = ((uint)hash & ~mask) | (uint)node;
        }
    }

    private void Free()
    {
        NativeMemory.Free(_nodes);
        NativeMemory.Free(_slots);
        _results.Free();
        _closures.Free();
        _nodes = null;
        _slots = null;
        _meter.Release(Bytes);
        if (_pressure > 0)
            GC.RemoveMemoryPressure(_pressure);
        Bytes = _pressure = 0;
    }

    internal readonly struct Node(int level, int low, int high)
    {
        public readonly int Level = level;
        public readonly int Low = low;
        public readonly int High = high;
    }
}
