using BnGen.Control;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>Evidence against a hold: a source state with the hold applied, and its trajectory into a bad attractor.</summary>
internal sealed record Counterexample(ulong[] Start, Trajectory Trajectory)
{
    private const int RandomTries = 32;

    /// <summary>The hold must be known to fail from the source.</summary>
    public static Counterexample Find(HoldQuestion question, HoldSource source, Cube hold)
    {
        if (question.Kind == HoldKind.Instant)
            return Released(question, hold);

        // A chance run is evidence, unless the hold may well work from its start and fail from another.
        Analysis held = question.Analysis.WithPins(hold);
        bool anyStartServes = question.IsAbsoluteFrom(source) || !source.IsEvery || source.IsSingle(held.Network.Count);
        var random = new SplitMix(1);
        for (int attempt = 0; attempt < RandomTries && anyStartServes; attempt++)
        {
            ulong[] start = StartOf(source.Sample(held.Network.Count, ref random), held);
            int updates = attempt == 0 ? 0 : 4 * held.Whole.Variables.Length;
            Trajectory run = new Trajectory(held, start).Wander(updates, ref random).Settle();
            if (question.Admits(hold) && IsGood(question, run.Attractor!))
                continue;

            // An existential hold may work from the start of the run, but not from its end, which is a source as well.
            bool onlyEndFails = source.IsAnywhere && question.Rules.Mode == ControlMode.Existential;
            return onlyEndFails ? new(run.End, new Trajectory(held, run.End).Settle()) : new(start, run);
        }

        return Exact(question, source, held);
    }

    private static ulong[] StartOf(ulong[] state, Analysis held)
    {
        Bits.Assign(state, held.Pins.Mask, held.Pins.Values);
        return state;
    }

    private static bool IsGood(HoldQuestion question, Region attractor) => question.Analysis.Diagrams.Run(
        workspace => workspace.Store.Except(workspace.Build(attractor), workspace.Build(question.Good)) == 0);

    // The states that can reach no good attractor cannot be left, and hold only bad ones.
    private static Counterexample Exact(HoldQuestion question, HoldSource source, Analysis held)
    {
        var everything = Cube.Everything(held.Network.Words);
        Diagram good = question.Admits(held.Pins.Within(question.Analysis.Whole.Mask))
            ? held.Diagrams.Run(workspace => workspace.Freeze(workspace.Restrict(workspace.Build(question.Good), held.Pins)))
            : Diagram.Empty;
        Subsystem system = Upstream.Of(held.Network, held.Whole, good.Variables);
        var basins = new MarkerBasins(held, system, new Region(everything, good));
        Region doomed = Outside(held, basins.Weak);
        Region failing = question.IsAbsoluteFrom(source) && !source.IsAnywhere ? Outside(held, basins.Strong) : doomed;

        ulong[] start = StartOf(Pick(held, source.States, failing), held);
        return new Counterexample(start, new Trajectory(held, start).Into(system, [doomed], failing, everything).Settle());
    }

    // The network is not held here. A state outside a weak basin is doomed, and one outside a strong basin can be.
    private static Counterexample Released(HoldQuestion question, Cube hold)
    {
        Analysis analysis = question.Analysis;
        var everything = Cube.Everything(analysis.Network.Words);
        Region outside = Outside(analysis, question.Good), doomed = Outside(analysis, question.Weak!);
        ulong[] start = Pick(analysis, new Region(analysis.Pins.With(hold)), outside);
        Trajectory run = new Trajectory(analysis, start).Into(analysis.Whole, [doomed], outside, everything);
        return new Counterexample(start, run.Settle());
    }

    private static Region Outside(Analysis analysis, Factor set) =>
        Outside(analysis, new Region(Cube.Everything(analysis.Network.Words), set));

    private static Region Outside(Analysis analysis, Region set)
    {
        Diagram outside = analysis.Diagrams.Run(
            workspace => workspace.Freeze(workspace.Store.Not(workspace.Restrict(workspace.Build(set), analysis.Pins))));
        return new Region(Cube.Everything(analysis.Network.Words), outside);
    }

    private static ulong[] Pick(Analysis analysis, Region a, Region b) => analysis.Diagrams.Run(workspace =>
        workspace.Pick(workspace.Store.And(workspace.Build(a), workspace.Build(b)), new ulong[analysis.Network.Words]));
}
