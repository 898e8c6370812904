using BnGen;

namespace Samples;

/// <summary>Which genes to knock out or over-express for a while, to turn an erythrocyte into a monocyte, and why.</summary>
internal static class DrugTargetSample
{
    public static void Run()
    {
        Print.Heading("Drug targets in myeloid differentiation");
        var landscape = Myeloid.Network.Analyze();
        var erythrocyte = landscape.Attractor("Erythrocyte");
        var monocyte = landscape.Attractor("Monocyte");
        var certain = new ControlOptions { Mode = ControlMode.Absolute };

        var problem = landscape.Dynamics.Holds(HoldKind.Temporary, monocyte, certain).From(erythrocyte);
        HoldSet holds = problem.Minimum();
        Console.WriteLine($"From erythrocyte to monocyte, one course takes {holds.Size} genes, in {Print.Ways(holds.Count)}:");
        foreach (Hold hold in holds)
            Console.WriteLine($"  {Treatment(hold)}");

        var check = problem.Check(holds.First());
        Console.WriteLine("\nThe first forces these values in turn:");
        foreach (ForcedValue forced in check.Chain ?? check.Forced)
            Console.WriteLine($"  {forced,-10}decided by {string.Join(", ", forced.Causes)}");
        if (check.ReleaseWhen is { } values)
            Console.WriteLine($"It can be stopped as soon as {values}.");

        var route = landscape.Routes(erythrocyte, monocyte, steps: 2, HoldKind.Temporary, certain)[0];
        Console.WriteLine($"\nCourses one after another take {route.Cost} genes in all:");
        foreach (var leg in route.Legs)
            Console.WriteLine($"  to {MyeloidSample.Name(leg.Target),-15}{Treatment(leg.Hold!)}");
    }

    private static string Treatment(Hold hold) =>
        string.Join(", ", hold.Select(held => $"{(held.Value ? "over-express" : "knock out")} {held.Key}"));
}
