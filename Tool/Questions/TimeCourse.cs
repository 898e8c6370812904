using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The share of simulated cells in which each marker is on, at a moment.</summary>
internal sealed record Moment(long Step, double Time, IReadOnlyList<double> Shares);

/// <summary>A simulation of many cells. It runs as its moments are read.</summary>
internal sealed class TimeCourse(Dynamics<NetworkState> dynamics, SimulationOptions timing, CancellationToken stop)
{
    private readonly Simulator<NetworkState> _simulator = dynamics.Network.CreateSimulator(dynamics.Analysis.Options, timing);

    public Dynamics<NetworkState> Dynamics => dynamics;

    public SimulationOptions Timing => timing;

    public bool IsContinuous => timing.Schedule == Schedule.ContinuousTime;

    public required IReadOnlyList<string> Markers { get; init; }

    /// <summary>Null for a random state in each cell.</summary>
    public required NetworkState? Start { get; init; }

    public required int Cells { get; init; }

    public required ulong Seed { get; init; }

    public required int Steps { get; init; }

    public required int Every { get; init; }

    public IEnumerable<Moment> Moments()
    {
        Population<NetworkState> cells = _simulator.CreatePopulation(Cells, Seed);
        if (Start is { } start)
            cells.Fill(start);
        else
            Scatter(cells);
        IEnumerable<IReadOnlyList<double>> course = cells.TimeCourse(Markers, Every, stop);
        return course.Select((shares, row) => new Moment((long)row * Every, (long)row * Every * timing.TimeStep, shares))
            .Take((int)Math.Min(int.MaxValue, (Steps / Every) + 1L));
    }

    public void WriteCsv(TextWriter output)
    {
        IEnumerable<Moment> moments = Moments();
        var lines = new CsvLines();
        lines.Add([IsContinuous ? "time" : "step", .. Markers.Distinct().Select(marker => "P" + CsvLines.Text(marker))]);
        output.Write($"{CsvLines.MarkFor(Markers)}{lines.Take()}\n");
        foreach (Moment moment in moments)
        {
            lines.Add([Decimal(moment.Time), .. moment.Shares.Select(Decimal)]);
            output.Write($"{lines.Take()}\n");
        }

        static string Decimal(double number) => number.ToString("G12", CultureInfo.InvariantCulture);
    }

    private void Scatter(Population<NetworkState> cells)
    {
        var random = new SplitMix(~Seed);
        var mask = new ulong[(Cells + 63L) / 64];
        foreach (int variable in dynamics.Analysis.Whole.Variables)
        {
            foreach (ref ulong word in mask.AsSpan())
                word = random.Next();
            cells.Set(variable, mask);
        }
    }
}
