using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.Diagrams;

// Mark and sweep. It runs only inside Reclaim, so an operation that never calls that need protect nothing.
internal sealed unsafe partial class DiagramStore
{
    private readonly HashSet<Root> _roots = [];
    private readonly List<int> _held = [];
    private readonly List<int> _permanent = [];

    /// <summary>The number of nodes at which <see cref="Reclaim"/> next does its work.</summary>
    public int ReclaimAt { get; set; } = 3 << 20;

    /// <summary>Makes every <see cref="Reclaim"/> do its work, which shows up a diagram that is not protected.</summary>
    public bool AlwaysReclaims { get; set; }

    /// <summary>How often <see cref="Keep"/> has been called.</summary>
    public int KeptCount => _permanent.Count;

    /// <summary>Protects a diagram, or whichever is later put in its place, until the root is disposed.</summary>
    public Root Protect(int node)
    {
        var root = new Root(this, node);
        _roots.Add(root);
        return root;
    }

    /// <summary>Protects a diagram for the life of the store.</summary>
    public int Keep(int node)
    {
        _permanent.Add(node);
        return node;
    }

    /// <summary>Protects a diagram until the matching <see cref="Pop"/>.</summary>
    public void Push(int node) => _held.Add(node);

    public void Pop() => _held.RemoveAt(_held.Count - 1);

    /// <summary>Frees the nodes that are not protected, if there are enough nodes to make it worth while.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reclaim()
    {
        if (_used >= ReclaimAt || AlwaysReclaims)
            Collect();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Collect()
    {
        ulong[] live = Mark();
        _free = 0;
        _used = 2;
        for (int node = _top - 1; node >= 2; node--)
        {
            if (Bits.Get(live, node))
            {
                _used++;
                continue;
            }

            _nodes[node] = new Node(-1, _free, 0);
            _free = node;
        }

        NativeMemory.Clear(_slots, (_slotMask + 1) * (nuint)sizeof(uint));
        FillSlots();
        _results.Sweep(live, _meter);
        _closures.Sweep(live, _meter);

        // Freed nodes take cached results with them, so the store grows as long as a fair share of it stays alive.
        bool mayGrow = BytesFor(2L * _capacity) - Bytes <= _meter.FreeBytes;
        ReclaimAt = _used > _capacity / 8 && mayGrow ? _capacity / 2 * 3 : Math.Max(_capacity / 4 * 3, _used + (_capacity / 8));
    }

    private ulong[] Mark()
    {
        var live = new ulong[Bits.Words(_top)];
        live[0] = 3;
        var stack = new Stack<int>([.. _permanent, .. _held, .. _roots.Select(root => root.Node)]);
        for (int visits = 1; stack.TryPop(out int node); visits++)
        {
            if ((visits & 0xFFFFF) == 0)
                _meter.Check();
            for (; !Bits.Get(live, node); node = _nodes[node].Low)
            {
                Bits.Flip(live, node);
                stack.Push(_nodes[node].High);
            }
        }

        return live;
    }

    internal sealed class Root(DiagramStore store, int node) : IDisposable
    {
        public int Node { get; set; } = node;

        public void Dispose() => store._roots.Remove(this);
    }
}
