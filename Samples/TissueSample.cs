namespace Samples;

/// <summary>A network of 110 variables. Its class is generated from a bare file, Models/tissue.bnet.</summary>
internal static class TissueSample
{
    public static void Run()
    {
        Print.Heading("A row of ten coupled myeloid cells (synthetic)");
        var landscape = Tissue.Network.Analyze();
        Console.WriteLine($"{Tissue.VariableCount} variables in {Tissue.Network.Blocks.Count} blocks have "
            + $"{landscape.AttractorCount} attractors.");
        var control = landscape.FullControl();
        Console.WriteLine($"Full control takes {control.Size} variables, in {Print.Ways(control.Count)}:");
        Print.Sets(control.Sets);
    }
}
