namespace Samples;

/// <summary>A network declared in C#, whose blocks' minima only bound its control from below.</summary>
internal static class WorkedExampleSample
{
    public static void Run()
    {
        Print.Heading("The worked example, declared as a class");
        var landscape = WorkedExample.Network.Analyze();
        foreach (var attractor in landscape.Attractors)
            Console.WriteLine($"Attractor {attractor} has a weak basin of {attractor.WeakBasin.Count} states.");
        var control = landscape.FullControl();
        Console.WriteLine($"Full control takes {control.Size} variables, in {Print.Ways(control.Count)}:");
        Print.Sets(control.Sets);
        Console.WriteLine($"The blocks alone give a lower bound of {control.LocalMinima().LowerBound}.");
        Console.WriteLine($"{{x2, x4}} is as small, but cannot take {control.FindUnserved(["x2", "x4"])}.");
    }
}
