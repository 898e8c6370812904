using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;
using BnGen.Spaces;
using BnGen.Traps;

namespace BnGen.Holds;

/// <summary>
/// Decides a hold for one source on diagrams, for the holds that the filter leaves. Holds that leave the same problem are
/// decided once. Any number of workers may use it.
/// </summary>
internal sealed class HoldJudge(HoldQuestion question, HoldSource source)
{
    private readonly SharedAnswers<bool> _verdicts = new(question.Analysis);
    private readonly bool _isAbsolute = question.IsAbsoluteFrom(source);

    public bool Works(HoldWorker worker, Cube hold) => worker.Run(() =>
    {
        if (question.Kind == HoldKind.Instant)
            return IsInside(worker.Analysis, hold);
        var problem = HeldProblem.Of(worker.Analysis, question.Good, source, hold);
        return problem.Good.Root <= 1
            ? problem.Good.Root == 1
            : _verdicts.Get(problem.System, WordsOf(problem.Good), () => Decide(worker, problem));
    });

    private static IEnumerable<ulong> WordsOf(Diagram diagram)
    {
        foreach (var (rank, low, high) in diagram.Nodes.Skip(2))
        {
            yield return (ulong)diagram.Variables[rank];
            yield return ((ulong)low << 32) | (uint)high;
        }
    }

    private bool IsInside(Analysis analysis, Cube hold) =>
        analysis.Diagrams.Run(workspace => workspace.Restrict(workspace.Build(question.Good), analysis.Pins.With(hold)) == 1);

    private bool Decide(HoldWorker worker, HeldProblem problem)
    {
        Analysis analysis = worker.Analysis;
        bool isSynchronous = analysis.Options.Update == UpdateMode.Synchronous;
        if (isSynchronous && source.IsSingle(analysis.Network.Count))
            return FollowCycle(analysis, problem);
        if (source.IsAnywhere && analysis.Options.Tuning.HoldMethod is null && HasBadTrap(analysis, problem))
            return false;
        return worker.Quickest(() => ByAttractors(analysis, problem), () => ByClosures(analysis, problem));
    }

    // A minimal trap space holds an attractor, however few walks lead there.
    private static bool HasBadTrap(Analysis analysis, HeldProblem problem)
    {
        const int MostTried = 32;
        Cube[] traps = [.. new MinimalTraps(analysis.Network, analysis.Meter).List(problem.System).Take(MostTried)];
        return analysis.Diagrams.RunAlone(workspace =>
        {
            int good = workspace.Build(problem.Good);
            return Array.Exists(traps, trap => !workspace.Store.Meets(good, workspace.Build(trap.Within(problem.System.Mask))));
        });
    }

    private bool FollowCycle(Analysis analysis, HeldProblem problem)
    {
        ulong[] state = Bits.Copy(problem.System.Context);
        Bits.Assign(state, problem.System.Mask, source.States.Cube.Values);
        var cycles = new Cycles(analysis.Network.Kernel, problem.System, analysis.Meter);
        return cycles.Found[cycles.Reach(state)].TrueForAll(member => problem.Good.Contains(member));
    }

    // Needs no attractor, and so serves any number of settings.
    private bool ByClosures(Analysis analysis, HeldProblem problem)
    {
        var everything = Cube.Everything(analysis.Network.Words);
        var basins = new MarkerBasins(analysis, problem.System, new Region(everything, problem.Good));
        if (basins.Trap.Count.IsZero)
            return false;
        Factor served = _isAbsolute && !source.IsAnywhere ? basins.Strong : basins.Weak;
        return IsServed(analysis, problem, new Region(everything, served));
    }

    // Needs no reachability unless there are attractors of both sorts.
    private bool ByAttractors(Analysis analysis, HeldProblem problem)
    {
        Analysis held = analysis.Within(problem.System);
        Part part = Part.Of(held, [problem.System.Variables])[0];
        var synchronous = SynchronousSolver.For(held, part.System);
        var component = new Component(held, part, AttractorSearch.Run(held, part, synchronous), synchronous);
        int[] good = [.. Enumerable.Range(0, component.Attractors.Count).Where(i => IsGood(component.Attractors[i]))];
        if (good.Length == 0 || good.Length == component.Attractors.Count || source.IsAnywhere)
            return good.Length == component.Attractors.Count;

        // Where all the source's states count together, it is enough to see where they lead.
        bool countTogether = source.IsSingle(analysis.Network.Count) || source.IsEvery == _isAbsolute;
        if (synchronous is null && countTogether)
        {
            LocalAttractor[] telling = [.. component.Attractors.Where((_, i) => good.Contains(i) != _isAbsolute)];
            return Reaches(analysis, problem, telling) != _isAbsolute;
        }

        ControlMode mode = _isAbsolute ? ControlMode.Absolute : ControlMode.Existential;
        return IsServed(analysis, problem, component.Basins.Of(good, mode));

        bool IsGood(LocalAttractor attractor) => attractor.IsFixedPoint
            ? problem.Good.Contains(attractor.Least)
            : analysis.Diagrams.Run(
                workspace => workspace.Store.Except(workspace.Build(attractor.States), workspace.Build(problem.Good)) == 0);
    }

    private bool Reaches(Analysis analysis, HeldProblem problem, LocalAttractor[] ends) => analysis.Diagrams.Run(workspace =>
    {
        var space = new SymbolicSpace(problem.System, workspace);
        int ahead = space.Close(Start(workspace, problem), problem.System.Variables, forward: true);
        return Array.Exists(ends, attractor => workspace.Contains(ahead, attractor.Least));
    }, problem.System);

    private bool IsServed(Analysis analysis, HeldProblem problem, Region served) => analysis.Diagrams.Run(workspace =>
    {
        int start = Start(workspace, problem), within = workspace.Build(served);
        return source.IsEvery ? workspace.Store.Except(start, within) == 0 : workspace.Store.Meets(start, within);
    });

    private int Start(Workspace workspace, HeldProblem problem) =>
        workspace.Store.Project(workspace.Build(source.States), workspace.Chain(problem.System.Variables));
}
