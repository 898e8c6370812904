using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Holds;

/// <summary>
/// Decides most holds for one source in vector lanes, exactly. A cube that cannot be left holds an attractor. If one around the
/// whole source lies inside the good set, or outside it, that settles the hold. If one at the end of a walk does, it shows one
/// good or one bad attractor that can be reached: the first proves an existential hold, and the second refutes an absolute one.
/// </summary>
internal sealed class HoldFilter
{
    private static readonly Pass Enclosure = new(Copies: 1, Lagging: 0, Sweeps: 0);

    // Each pass has fewer holds than the last, and can spend more lanes and longer walks on each.
    private static readonly Pass[] Walks = [new(1, 0, 6), new(4, 3, 10), new(64, 6, 20), new(64, 12, 40)];

    private readonly HoldQuestion _question;
    private readonly HoldSource _source;
    private readonly CubeLanes _lanes;
    private readonly LaneRegion _good;
    private readonly LaneRegion? _needed;
    private readonly Pass[] _passes;
    private readonly bool _isAbsolute;
    private readonly bool _isSingle;
    private ulong[]? _samples;
    private Vector<ulong>[]? _marker;

    public HoldFilter(HoldQuestion question, HoldSource source, CubeLanes lanes)
    {
        _question = question;
        _source = source;
        _lanes = lanes;
        _good = new LaneRegion(question.Good);
        _needed = question.Needed is null ? null : new LaneRegion(question.Needed);
        _isAbsolute = question.IsAbsoluteFrom(source);
        _isSingle = source.IsSingle(question.Analysis.Network.Count);

        // From one state nearly every hold fails on its first walk, and the enclosure is wide.
        bool walksFirst = _isAbsolute && !source.IsAnywhere;
        _passes = question.Kind == HoldKind.Instant ? [Enclosure]
            : walksFirst ? [Walks[0], Enclosure, .. Walks[1..]]
            : [Enclosure, .. Walks];
    }

    public long ScratchBytes => _good.ScratchBytes + (_needed?.ScratchBytes ?? 0);

    /// <summary>Moves the holds that it proves to another list, drops those that it refutes, and leaves the rest.</summary>
    public void Run(HoldList holds, HoldList proven, Meter meter)
    {
        foreach (Pass pass in _passes)
            Run(pass, holds, proven, meter);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Pass pass, HoldList holds, HoldList proven, Meter meter)
    {
        int perBatch = CubeLanes.Count / pass.Copies, kept = 0;
        ulong group = ulong.MaxValue >> (64 - pass.Copies);
        for (int first = 0; first < holds.Count; first += perBatch)
        {
            meter.Check();
            Vector<ulong> used = _lanes.Hold(holds, first, Math.Min(perBatch, holds.Count - first), pass.Copies);
            var (works, fails) = pass == Enclosure ? Enclose(used) : Walk(used, pass);
            for (int word = 0; word < Vector<ulong>.Count; word++)
            {
                ulong failing = fails[word], working = works[word];
                for (ulong left = used[word] & ~failing; left != 0;)
                {
                    int lane = BitOperations.TrailingZeroCount(left) & -pass.Copies;
                    ulong own = group << lane;
                    int hold = first + (((64 * word) + lane) / pass.Copies);
                    left &= ~own;
                    if ((working & own) != 0)
                        proven.Add(holds[hold]);
                    else if ((failing & own) == 0)
                        holds.Move(hold, kept++);
                }
            }
        }

        holds.Truncate(kept);
    }

    private Verdicts Enclose(Vector<ulong> lanes)
    {
        _lanes.Start(_source.States.Cube);
        if (_question.Kind == HoldKind.Instant)
        {
            Vector<ulong> inside = _good.Place(_lanes.Cubes).Inside;
            return new Verdicts(inside, ~inside);
        }

        Vector<ulong> fails = _needed?.Place(_lanes.Cubes).Outside ?? default;
        Vector<ulong> works = _question.IsGoodClosed ? _good.Place(_lanes.Cubes).Inside : default;
        lanes &= ~(works | fails);
        if (!_source.IsAnywhere)
            _lanes.Enclose(lanes);
        _lanes.Propagate(lanes);
        Placement placed = _good.Place(_lanes.Cubes);
        return new Verdicts(works | (placed.Inside & lanes), fails | (placed.Outside & lanes));
    }

    private Verdicts Walk(Vector<ulong> lanes, Pass pass)
    {
        // Where one state's fate is not enough, the source's whole cube walks, with every state making the same choices.
        if (_source.IsAnywhere)
            _lanes.StartAnywhere();
        else if (_isSingle || _source.IsEvery != _isAbsolute)
            _lanes.Start(_source.States.Cube);
        else
            _lanes.Start(_samples ??= Samples());

        bool isSynchronous = _question.Analysis.Options.Update == UpdateMode.Synchronous;
        var (good, bad) = isSynchronous ? FollowCycles(lanes, pass) : Settle(lanes, pass);
        bool isOnlyFate = isSynchronous && _isSingle;
        return new Verdicts(isOnlyFate || !_isAbsolute ? good : default, isOnlyFate || _isAbsolute ? bad : default);
    }

    private Placement Settle(Vector<ulong> lanes, Pass pass)
    {
        if (!_lanes.Walk(lanes, pass.Lagging, pass.Sweeps))
        {
            _lanes.Enclose(lanes);
            _lanes.Propagate(lanes);
        }

        return _good.Place(_lanes.Cubes);
    }

    // A lane that comes back to the marker has shown its whole cycle.
    private Placement FollowCycles(Vector<ulong> lanes, Pass pass)
    {
        int steps = 4 * pass.Sweeps;
        for (int step = 0; step < steps; step++)
            _lanes.Step();
        _marker ??= new Vector<ulong>[_lanes.Cubes.Length];
        _lanes.Cubes.CopyTo(_marker);
        Vector<ulong> closed = default, inside = Vector<ulong>.AllBitsSet, outside = default;
        for (int step = 0; step < steps && (lanes & ~closed) != default; step++)
        {
            Placement placed = _good.Place(_lanes.Cubes);
            inside &= placed.Inside;
            outside |= placed.Outside;
            _lanes.Step();
            closed |= _lanes.SameAs(_marker);
        }

        return new Placement(inside & closed, outside & closed);
    }

    private ulong[] Samples()
    {
        var sliced = new ulong[_question.Analysis.Network.Count];
        var random = new SplitMix(1);
        for (int lane = 0; lane < 64; lane++)
        {
            foreach (int v in Bits.Members(_source.Sample(sliced.Length, ref random)))
                sliced[v] |= 1ul << lane;
        }

        return sliced;
    }

    /// <summary>The lanes that each hold gets, and how long they walk.</summary>
    private sealed record Pass(int Copies, int Lagging, int Sweeps);

    private readonly record struct Verdicts(Vector<ulong> Works, Vector<ulong> Fails);
}
