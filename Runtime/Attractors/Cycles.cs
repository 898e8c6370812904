using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Attractors;

/// <summary>Follows synchronous trajectories to their cycles, and numbers the cycles as they are met.</summary>
internal sealed class Cycles(NetworkKernel kernel, Subsystem system, Meter meter)
{
    private readonly Dictionary<ulong[], int> _numbers = new(Bits.Equality);

    /// <summary>The states of each cycle.</summary>
    public List<List<ulong[]>> Found { get; } = [];

    private long BytesPerState => 96 + (8L * system.Mask.Length);

    /// <summary>One synchronous step of the subsystem. Every other variable holds its value.</summary>
    public static void Step(NetworkKernel kernel, ulong[] moving, Span<ulong> state, Span<ulong> scratch)
    {
        kernel.Advance(state, scratch);
        Bits.Assign(state, moving, scratch);
    }

    /// <summary>Whether a state lies on a cycle that has been met, and on which.</summary>
    public bool TryGetNumber(ulong[] state, out int number) => _numbers.TryGetValue(state, out number);

    /// <summary>The number of the cycle that a state runs into (Brent's method, so a long approach takes no memory).</summary>
    public int Reach(ReadOnlySpan<ulong> start)
    {
        ulong[] state = Bits.Copy(start), marker = Bits.Copy(start), scratch = new ulong[state.Length];
        for (long steps = 1; ; steps++)
        {
            if (_numbers.TryGetValue(state, out int number))
                return number;
            Step(kernel, system.Mask, state, scratch);
            if (state.AsSpan().SequenceEqual(marker))
                return Record(state, scratch);
            if (BitOperations.IsPow2(steps))
                state.CopyTo(marker, 0);
            if ((steps & 0xFF) == 0)
                meter.Check();
        }
    }

    private int Record(ulong[] state, ulong[] scratch)
    {
        meter.CheckAttractors(Found.Count + 1);
        var cycle = new List<ulong[]>();
        try
        {
            for (; !_numbers.ContainsKey(state); Step(kernel, system.Mask, state, scratch))
            {
                cycle.Add(Bits.Copy(state));
                _numbers.Add(cycle[^1], Found.Count);
                if ((_numbers.Count & 0xFF) == 0)
                {
                    meter.Check();
                    meter.Require(_numbers.Count * BytesPerState);
                }
            }
        }
        catch
        {
            cycle.ForEach(member => _numbers.Remove(member));
            throw;
        }

        Found.Add(cycle);
        return Found.Count - 1;
    }
}
