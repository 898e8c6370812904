using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>A pattern that attractors show on some markers.</summary>
/// <param name="Pattern">The pattern.</param>
/// <param name="Possible">The settings in which some attractor shows it.</param>
/// <param name="Certain">The settings in which all do.</param>
/// <param name="Trap">States that cannot be left, and hold exactly those attractors.</param>
internal sealed record MarkerPattern(string Pattern, Diagram Possible, Diagram Certain, Region Trap);

/// <summary>
/// Finds the patterns that attractors show on some markers, without the attractors. For each marker there are three sets that
/// cannot be left: one holds the attractors that keep it off, one those that keep it on, and the third, which can reach neither,
/// those in which it varies. An intersection of such sets cannot be left either, so it holds an attractor unless it is empty.
/// </summary>
internal static class MarkerPatterns
{
    /// <summary>The patterns in ordinal order: <c>*</c>, then <c>0</c>, then <c>1</c>.</summary>
    public static List<MarkerPattern> Find(Analysis analysis, int[] markers)
    {
        // Only attractors matter here, so constants may be propagated.
        Subsystem rest = analysis.Options.BlockWise ? Percolation.Run(analysis.Network, analysis.Whole) : analysis.Whole;
        var traps = new Traps[markers.Length];
        for (int i = 0; i < markers.Length; i++)
        {
            analysis.Meter.Report(AnalysisStage.Basins, i, markers.Length);
            traps[i] = TrapsOf(analysis, rest, markers[i]);
        }

        var constants = new Cube(Bits.Except(analysis.Whole.Mask, rest.Mask), rest.Context);
        return analysis.Diagrams.Run(workspace => Intersect(workspace, traps, analysis.Inputs, constants));
    }

    private static Traps TrapsOf(Analysis analysis, Subsystem rest, int marker)
    {
        if (!Bits.Get(rest.Mask, marker))
            return Bits.Get(rest.Context, marker) ? new(Diagram.Empty, Diagram.Full) : new(Diagram.Full, Diagram.Empty);
        Subsystem support = Upstream.Of(analysis.Network, rest, [marker]);
        ulong[] own = Bits.Of(analysis.Network.Words, [marker]);
        var off = new MarkerBasins(analysis, support, new Region(new Cube(own, new ulong[own.Length])));
        var on = new MarkerBasins(analysis, support, new Region(new Cube(own, own)));
        bool mayVary = analysis.Options.Update == UpdateMode.Synchronous
            || NegativeFeedback.Cut(analysis.Network, support, analysis.Meter).Count > 0;
        return mayVary ? new Traps(off.Trap, on.Trap, off.Weak, on.Weak) : new Traps(off.Trap, on.Trap);
    }

    private static List<MarkerPattern> Intersect(Workspace workspace, Traps[] traps, int[] inputs, Cube constants)
    {
        DiagramStore store = workspace.Store;
        List<(string Pattern, int States)> found = [("", 1)];
        foreach (Traps marker in traps)
        {
            int varying = marker.WeakOff is null || marker.WeakOn is null
                ? 0
                : store.Not(store.Or(workspace.Build(marker.WeakOff), workspace.Build(marker.WeakOn)));
            int[] sets = [varying, workspace.Build(marker.Off), workspace.Build(marker.On)];
            found = [.. found
                .SelectMany(known => sets.Select((set, i) => (known.Pattern + "*01"[i], States: store.And(known.States, set))))
                .Where(longer => longer.States != 0)];
            workspace.Meter.CheckAttractors(found.Count);
        }

        int chain = workspace.Chain(inputs);
        List<int> possible = found.ConvertAll(pattern => store.Project(pattern.States, chain));
        int inTwo = store.InTwo(possible);
        return [.. found.Zip(possible, (pattern, settings) => new MarkerPattern(
            pattern.Pattern,
            workspace.Freeze(settings),
            workspace.Freeze(store.Except(settings, inTwo)),
            new Region(constants, workspace.Freeze(pattern.States))))];
    }

    /// <summary>A marker's sets. There are no weak basins if it cannot vary, as without a negative loop upstream.</summary>
    private sealed record Traps(Factor Off, Factor On, Factor? WeakOff = null, Factor? WeakOn = null);
}
