using BnGen.Basins;
using BnGen.Control;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>States that a hold must work from: from every one of them, or from at least one.</summary>
/// <param name="States">The states, as a cube and diagrams.</param>
/// <param name="IsEvery">Whether it must work from all.</param>
internal sealed record HoldSource(Region States, bool IsEvery)
{
    /// <summary>Every state of every setting. It holds each attractor, so a hold works if all those are good.</summary>
    public static HoldSource Anywhere(int words) => new(new Region(Cube.Everything(words)), IsEvery: true) { IsAnywhere = true };

    public static HoldSource Of(ulong[] state, int variables) =>
        new(new Region(new Cube(Bits.Of(state.Length, [.. Enumerable.Range(0, variables)]), state)), IsEvery: true);

    public bool IsAnywhere { get; private init; }

    public bool IsSingle(int variables) => Bits.Count(States.Cube.Mask) == variables;

    /// <summary>One of its states, at random.</summary>
    public ulong[] Sample(int variables, ref SplitMix random)
    {
        var state = new ulong[States.Cube.Mask.Length];
        for (int v = 0; v < variables; v++)
            Bits.Set(state, v, States.Cube[v] == Truth.Unknown ? random.Next(2) == 1 : States.Cube[v] == Truth.True);
        foreach (Diagram diagram in States.Factors.Cast<Diagram>())
        {
            for (int at = diagram.Root; at > 1;)
            {
                var (rank, low, high) = diagram.Nodes[at];
                bool on = low == 0 || (high != 0 && Bits.Get(state, diagram.Variables[rank]));
                Bits.Set(state, diagram.Variables[rank], on);
                at = on ? high : low;
            }
        }

        return state;
    }
}

/// <summary>
/// What a hold must achieve. Every kind comes to the same: an attractor of the held network is good if all its states lie in
/// one set. That is the markers or the target attractor for a permanent hold, and the target's basin for any other.
/// </summary>
internal sealed class HoldQuestion
{
    private readonly Cube? _required;

    private HoldQuestion(Analysis analysis, HoldKind kind, ToggleRules rules, HoldSource[] sources, Region good, Cube? required)
    {
        Analysis = analysis;
        Kind = kind;
        Rules = rules;
        Sources = sources;
        Good = good;
        _required = required;
    }

    public Analysis Analysis { get; }

    public HoldKind Kind { get; }

    public ToggleRules Rules { get; }

    /// <summary>A hold must work from each.</summary>
    public HoldSource[] Sources { get; }

    /// <summary>The set, as a cube and diagrams.</summary>
    public Region Good { get; }

    /// <summary>The target's weak basin, for a hold that is released.</summary>
    public Region? Weak { get; private init; }

    /// <summary>
    /// The target's weak basin, where a hold can only work from inside it. Asynchronously a held network has fewer transitions
    /// than the original and no others, so it never enters a weak basin and never leaves a strong one.
    /// </summary>
    public Region? Needed => Kind == HoldKind.Temporary && Analysis.Options.Update == UpdateMode.Asynchronous ? Weak : null;

    /// <summary>Whether the held network cannot leave <see cref="Good"/>.</summary>
    public bool IsGoodClosed => Needed is not null && Rules.Mode == ControlMode.Absolute;

    public bool IsHopeless
    {
        get
        {
            Cube pins = Analysis.Pins;
            return !Good.Cube.Within(pins.Mask).Contains(pins) || Array.Exists(Good.Factors, factor => factor.Count.IsZero);
        }
    }

    /// <summary>A permanent hold towards markers needs nothing of the original network.</summary>
    public static HoldQuestion Permanent(Analysis analysis, Cube markers, HoldSource[] sources, ToggleRules rules) =>
        new(analysis, HoldKind.Permanent, rules, sources, new Region(markers), null);

    /// <summary>
    /// If a hold agrees with an attractor's constants, that is still an attractor, and the only one inside itself. Otherwise it
    /// is not one any more.
    /// </summary>
    public static HoldQuestion Permanent(Analysis analysis, WholeAttractor target, HoldSource[] sources, ToggleRules rules) =>
        new(analysis, HoldKind.Permanent, rules, sources, target.States, target.States.Cube);

    /// <summary>Computes the target's basin, for a hold that is released.</summary>
    public static HoldQuestion Released(Analysis analysis, HoldKind kind, Goal target, HoldSource[] sources, ToggleRules rules)
    {
        Region weak = BasinOf(ControlMode.Existential);
        Region good = rules.Mode == ControlMode.Absolute ? BasinOf(ControlMode.Absolute) : weak;
        return new HoldQuestion(analysis, kind, rules, sources, good, null) { Weak = weak };

        Region BasinOf(ControlMode mode)
        {
            Region basin = target.Basin(mode);
            return new Region(basin.Cube, [.. basin.Factors.Select(analysis.Diagrams.AsDiagram)]);
        }
    }

    /// <summary>Whether every attractor that can be reached must be good. Where that is moot, it says what is easier.</summary>
    public bool IsAbsoluteFrom(HoldSource source) => source.IsAnywhere
        || (Analysis.Options.Update == UpdateMode.Synchronous ? source.IsEvery : Rules.Mode == ControlMode.Absolute);

    /// <summary>Whether the target survives a hold at all.</summary>
    public bool Admits(Cube hold) => _required is null || hold.Contains(_required);

    /// <summary>
    /// The values that are allowed and may help. Holding a variable that is no ancestor of those that <see cref="Good"/> tests
    /// changes nothing, so no minimal hold has one.
    /// </summary>
    public IEnumerable<int> Literals()
    {
        IEnumerable<int> tested = Bits.Members(Good.Cube.Mask).Concat(Good.Factors.SelectMany(factor => factor.Variables));
        foreach (int v in Upstream.Of(Analysis.Network, Analysis.Whole, tested).Variables)
        {
            if ((Rules.Permits[v] & Permit.Off) != 0 && (_required is null || _required[v] == Truth.False))
                yield return HoldList.Literal(v, false);
            if ((Rules.Permits[v] & Permit.On) != 0 && (_required is null || _required[v] == Truth.True))
                yield return HoldList.Literal(v, true);
        }
    }
}
