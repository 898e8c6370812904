using BnGen;

namespace Samples;

/// <summary>The fates of a myeloid progenitor, their basins, and how to switch between them.</summary>
internal static class MyeloidSample
{
    public static void Run()
    {
        Print.Heading("Myeloid differentiation (Krumsiek et al. 2011)");
        var landscape = Myeloid.Network.Analyze();
        Console.WriteLine($"Of {landscape.StateCount} states, how many can reach each fate, and how many can reach no other:\n");
        Console.WriteLine($"  {"Fate",-15}{"Can reach",10}{"Committed",11}  Genes on");
        foreach (var fate in landscape.Attractors)
        {
            string genes = string.Join(", ", Myeloid.Network.ActiveIn(fate.LeastState).DefaultIfEmpty("none"));
            Console.WriteLine($"  {Name(fate),-15}{fate.WeakBasin.Count,10}{fate.StrongBasin.Count,11}  {genes}");
        }

        var possible = landscape.FullControl();
        Console.WriteLine(
            $"\nTo make every switch of fate possible takes {possible.Size} genes, in {Print.Ways(possible.Count)}:");
        Print.Sets(possible.Sets);
        var certain = landscape.FullControl(new ControlOptions { Mode = ControlMode.Absolute });
        Console.WriteLine($"To make every switch certain takes {certain.Size} genes, in {Print.Ways(certain.Count)}:");
        Print.Sets(certain.Sets);

        Console.WriteLine("\nThe certain switches out of an erythrocyte (+ on, - off):");
        foreach (var move in certain.Interventions(certain.Sets.First()).Where(move => move.Pair.Source!.Name == "Erythrocyte"))
        {
            var toggles = move.Toggles.Select(gene => (Myeloid.Network.ActiveIn(move.After).Contains(gene) ? "+" : "-") + gene);
            Console.WriteLine($"  to {Name((Attractor<Myeloid.State>)move.Pair.Target),-15}{string.Join(" ", toggles)}");
        }
    }

    public static string Name(Attractor<Myeloid.State> fate) => fate.Name ?? $"Unnamed #{fate.Index}";
}
