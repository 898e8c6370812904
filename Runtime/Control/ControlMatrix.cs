using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>The paper's matrix M, which holds for each two attractors the toggle sets that take one to the other.</summary>
internal static class ControlMatrix
{
    /// <summary>Every set that, toggled whole, takes the source into the target's basin.</summary>
    public static SetFamily Entry(WholeAttractor source, AttractorSet target, ToggleRules rules)
    {
        Analysis analysis = source.Decomposition.Analysis;
        return new SetFamily([.. source.Decomposition.Components.Select(EntryIn)], analysis.Whole.Variables);

        Diagram EntryIn(Component component)
        {
            Region basin = target.BasinIn(component, rules.Mode);
            return analysis.Diagrams.Run(workspace =>
            {
                int from = workspace.Build(source.In(component).States), into = workspace.Build(basin);
                return workspace.Freeze(new ToggleAlgebra(workspace, rules).Toggles(from, into, component.System.Variables));
            });
        }
    }

    /// <summary>The least cost in each entry, or null where an entry is empty.</summary>
    public static int?[][] Distances(WholeAttractor[] attractors, ToggleRules rules)
    {
        var problem = new PairsProblem(attractors, [.. attractors], rules);
        Meter meter = problem.Analysis.Meter;
        meter.Require(8L * attractors.Length * attractors.Length);
        var rows = new int?[attractors.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            meter.Report(AnalysisStage.Control, i, rows.Length);
            rows[i] = new int?[rows.Length];
            for (int j = 0; j < rows.Length; j++)
                rows[i][j] = i == j ? 0 : Distance(attractors[i], attractors[j]);
        }

        return rows;

        int? Distance(WholeAttractor source, WholeAttractor target) =>
            problem.Serve(new Journey(source, target), rules) is { } move ? rules.CostOf(move.Toggles) : null;
    }
}
