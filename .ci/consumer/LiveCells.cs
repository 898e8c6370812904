using BnGen;
using static Quorum.Variable;

/// <summary>Cells of a network with a counting rule, as an agent-based model would use them.</summary>
static class LiveCells
{
    public static void Run()
    {
        var timing = new SimulationOptions { Schedule = Schedule.ContinuousTime, TimeStep = 100 };
        var simulator = Quorum.Network.CreateSimulator(null, timing);
        var random = new RandomSource(seed: 1);
        Console.WriteLine(simulator.Run(new Quorum.State { a = true, c = true }, steps: 1, ref random));

        // Three of four cells get a second signal, and one of those a drug.
        var cells = simulator.CreatePopulation(4);
        cells.Set((int)a, true);
        cells.Set((int)b, [true, true, true, false]);
        cells.Hold((int)Gene, false, member: 0);
        cells.Run(steps: 1);
        int underDrug = cells.CountOn((int)Gene);
        cells.Divide(member: 0);
        cells.RemoveAt(member: 1);
        cells.Release((int)Gene);
        Console.WriteLine($"{underDrug} on, then {cells.TimeCourse(["Gene"]).ElementAt(1)[0] * cells.Count}");

        var index = Quorum.Network.Analyze().CreateIndex();
        var reaches = new bool[cells.Count];
        index.CanReach(cells, index.CommittedTo(cells[0])!, reaches);
        Console.WriteLine(string.Join(' ', reaches));
    }
}

static class Signals
{
    public static int Count(params bool[] signals)
    {
        int count = 0;
        foreach (bool signal in signals)
            count += signal ? 1 : 0;
        return count;
    }
}

[BooleanNetwork, Input("a"), Input("b"), Input("c")]
public static partial class Quorum
{
    [Rule] static bool Gene(bool a, bool b, bool c) => Signals.Count(a, b, c) switch { >= 2 => true, _ => false };
}
