using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;
using BnGen.Spaces;

namespace BnGen.Index;

/// <summary>Both basins of a phenotype over all settings, laid out for queries.</summary>
/// <param name="Text">The markers as they were given.</param>
/// <param name="Markers">The markers.</param>
/// <param name="Weak">The weak basin's diagrams, which share no variable.</param>
/// <param name="Strong">Those of the strong basin.</param>
internal sealed record IndexedPhenotype(string Text, Cube Markers, Diagram[] Weak, Diagram[] Strong)
{
    private readonly IndexedBasin _weak = LayOut(Weak);
    private readonly IndexedBasin _strong = LayOut(Strong);

    /// <summary>Computes the basins, or returns null if no attractor matches.</summary>
    public static IndexedPhenotype? Build(string text, MarkerGoal goal)
    {
        Analysis analysis = goal.Analysis;
        Diagram[] weak = DiagramsOf(ControlMode.Existential);
        if (Array.Exists(weak, diagram => diagram.Root == 0))
            return null;
        Diagram[] strong = DiagramsOf(ControlMode.Absolute);
        analysis.Meter.Report(AnalysisStage.Index, 0, null);
        analysis.Meter.Require(2 * weak.Concat(strong).Sum(diagram => diagram.Bytes));
        return new IndexedPhenotype(text, goal.Markers, weak, strong);

        Diagram[] DiagramsOf(ControlMode mode) => Array.ConvertAll(goal.Basin(mode).Factors, analysis.Diagrams.AsDiagram);
    }

    public IndexedBasin Basin(ControlMode mode) => mode switch
    {
        ControlMode.Existential => _weak,
        ControlMode.Absolute => _strong,
        _ => throw new ArgumentOutOfRangeException(nameof(mode)),
    };

    private static IndexedBasin LayOut(Diagram[] diagrams) =>
        new(Array.ConvertAll(diagrams, diagram => new IndexedDiagram(diagram)));
}
