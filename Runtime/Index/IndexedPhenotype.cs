using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Both basins of a phenotype over all settings, laid out for queries.</summary>
/// <param name="text">The markers as they were given.</param>
/// <param name="markers">The markers.</param>
/// <param name="weak">The weak basin's diagrams, which share no variable.</param>
/// <param name="strong">Those of the strong basin.</param>
/// <param name="budget">What is left for the index's tables.</param>
internal sealed class IndexedPhenotype(string text, Cube markers, Diagram[] weak, Diagram[] strong, TableBudget budget)
{
    private readonly IndexedBasin _weak = LayOut(weak, budget);
    private readonly IndexedBasin _strong = LayOut(strong, budget);

    public string Text => text;

    public Cube Markers => markers;

    public Diagram[] Weak { get; } = weak;

    public Diagram[] Strong { get; } = strong;

    /// <summary>Computes the basins, or returns null if no attractor matches.</summary>
    public static IndexedPhenotype? Build(string text, MarkerGoal goal, TableBudget budget)
    {
        Analysis analysis = goal.Analysis;
        Diagram[] weak = DiagramsOf(ControlMode.Existential);
        if (Array.Exists(weak, diagram => diagram.Root == 0))
            return null;
        Diagram[] strong = DiagramsOf(ControlMode.Absolute);
        analysis.Meter.Report(AnalysisStage.Index, 0, null);
        analysis.Meter.Require(2 * weak.Concat(strong).Sum(diagram => diagram.Bytes));
        return new IndexedPhenotype(text, goal.Markers, weak, strong, budget);

        Diagram[] DiagramsOf(ControlMode mode) => Array.ConvertAll(goal.Basin(mode).Factors, analysis.Diagrams.AsDiagram);
    }

    public IndexedBasin Basin(ControlMode mode) => mode switch
    {
        ControlMode.Existential => _weak,
        ControlMode.Absolute => _strong,
        _ => throw new ArgumentOutOfRangeException(nameof(mode)),
    };

    private static IndexedBasin LayOut(Diagram[] diagrams, TableBudget budget) =>
        new(Array.ConvertAll(diagrams, diagram => new IndexedDiagram(diagram, budget)));
}
