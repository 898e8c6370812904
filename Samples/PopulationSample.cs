using BnGen;

namespace Samples;

/// <summary>Simulates progenitors as they differentiate, and steers them with the control index.</summary>
internal static class PopulationSample
{
    private const int Cells = 100_000;

    public static void Run()
    {
        Print.Heading($"Steering {Cells:N0} progenitors towards megakaryocytes");
        var progenitor = new Myeloid.State { GATA2 = true, CEBPA = true, PU1 = true };
        var landscape = Myeloid.Network.Analyze();
        var index = landscape.CreateIndex();
        var target = landscape.Attractor("Megakaryocyte");
        Console.WriteLine("Left alone, a progenitor becomes (95% intervals):");
        foreach (var fate in landscape.EstimateFates(progenitor, seed: 1).Where(fate => fate.Runs > 0))
            Console.WriteLine($"  {MyeloidSample.Name(fate.Attractor),-15}{100 * fate.Probability,5:0.0}%  "
                + $"({100 * fate.Lower:0.0} to {100 * fate.Upper:0.0})");

        var population = Myeloid.Network.CreateSimulator().CreatePopulation(Cells, seed: 1);
        population.Fill(progenitor);
        population.Run(steps: 20);

        // Each cell gets the fewest toggles that leave it no other fate.
        var cells = new Myeloid.State[Cells];
        var toggles = new Myeloid.State[Cells];
        var distances = new int[Cells];
        population.CopyTo(cells);
        index.Distances(cells, target, distances, ControlMode.Absolute);
        index.BestToggles(cells, target, toggles, ControlMode.Absolute);
        for (int i = 0; i < Cells; i++)
            cells[i] ^= toggles[i];
        Console.WriteLine($"After 20 steps, {distances.Count(distance => distance > 0):N0} cells need steering, with "
            + $"{distances.Where(distance => distance > 0).Average():0.0} toggles on average.");

        population.CopyFrom(cells);
        population.Run(steps: 400);
        population.CopyTo(cells);
        Console.WriteLine(
            $"After 400 more, {cells.Count(cell => cell == Myeloid.FixedPoints.Megakaryocyte):N0} are megakaryocytes.");
    }
}
