using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>What a control needs of one block.</summary>
internal sealed record BlockNeed(int[] Block, SetFamily Sets);

/// <summary>Answers the questions about one control problem, demand by demand.</summary>
internal sealed class ControlSolver
{
    private readonly List<Demand> _demands;

    private ControlSolver(ControlProblem problem, List<Demand> demands) => (Problem, _demands) = (problem, demands);

    public ControlProblem Problem { get; }

    /// <summary>Cuts a problem into its demands.</summary>
    public static ControlSolver Prepare(ControlProblem problem)
    {
        List<Demand> demands = problem.Demands();
        problem.Analysis.Meter.Report(AnalysisStage.Control, 0, null);
        return new ControlSolver(problem, demands);
    }

    /// <summary>A pair that no set serves, if there is one.</summary>
    public Journey? FindImpossible() => Problem.MayBeImpossible ? FindUnserved(Problem.Analysis.Whole.Mask) : null;

    /// <summary>A pair that no subset of a set serves, if there is one.</summary>
    public Journey? FindUnserved(ulong[] set)
    {
        foreach (var (i, demand) in _demands.Index())
        {
            int[] own = Array.FindAll(demand.Scope, v => Bits.Get(set, v));
            Pair? unserved = demand.Answer(
                paths => paths.FindUnserved(set), () => Search(demand, (search, _) => search.FindUnserved(own)));
            if (unserved is { } pair)
                return Problem.JourneyOf(i, pair);
        }

        return null;
    }

    /// <summary>The solutions of least cost. There must be a solution.</summary>
    public SetFamily Cheapest() => SetFamily.Unite(_demands.ConvertAll(demand => demand.Answer(
        paths => Problem.Analysis.Diagrams.RunAlone(paths.Cheapest),
        () => Search(demand, (search, _) => new SetFamily([search.Cheapest(out int cost)], demand.Scope, cost)))));

    /// <summary>The solutions that have no proper subset that is one. There must be a solution.</summary>
    public SetFamily Minimal() => SetFamily.Unite(_demands.ConvertAll(
        demand => Search(demand, (search, _) => new SetFamily([search.Minimal()], demand.Scope))));

    /// <summary>Each block, with the cheapest sets that serve every pair as projected on it.</summary>
    public List<BlockNeed> LocalMinima()
    {
        Dictionary<Part, Demand> demands = _demands.ToDictionary(demand => demand.Part);
        return [.. Problem.Parts.SelectMany(part => demands.TryGetValue(part, out Demand? demand)
            ? Search(demand, (search, workspace) => part.Blocks.ConvertAll(block => NeedOf(block, search, workspace)))
            : part.Blocks.ConvertAll(block => new BlockNeed(block, SetFamily.OnlyEmpty)))];
    }

    private BlockNeed NeedOf(int[] block, ControlSearch search, Workspace workspace)
    {
        workspace.Store.Reclaim();
        int sets = Families.Cheapest(workspace, search.Local(block), block, Problem.Rules.Costs, out int cost);
        return new BlockNeed(block, new SetFamily([workspace.Freeze(sets)], block, cost));
    }

    private T Search<T>(Demand demand, Func<ControlSearch, Workspace, T> work)
    {
        // Work on diagrams may be run twice at once, so it must find the basins ready.
        _ = demand.Basins;
        Problem.Analysis.Meter.Report(AnalysisStage.Control, 0, null);
        return Problem.Analysis.Diagrams.Run(workspace => work(new ControlSearch(workspace, demand), workspace));
    }
}
