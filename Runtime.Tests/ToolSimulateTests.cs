using System.Globalization;

namespace BnGen.Tests;

public class ToolSimulateTests
{
    private const string Rise = "a, 1\nb, a";

    [Fact]
    public void A_synchronous_course_is_exact() => Assert.Equal(
        "step,P[a],P[b]\n0,0,0\n1,1,0\n2,1,1\n", ToolRun.Of(Rise, "simulate --sync --from-state 00 --steps 2").Output);

    // The chance that a has risen is known in closed form under each schedule.
    [Theory]
    [InlineData("--steps 3 --every 3", 3, 1 - 0.125)]
    [InlineData("--steps 1 --random-order --noise 0.25", 1, 0.75)]
    [InlineData("--steps 2 --time-step 0.25 --rate-up a=2", 0.5, 1 - (1 / Math.E))]
    public void The_last_row_has_the_chance_that_the_schedule_gives(string options, double time, double chance)
    {
        double[] last = Rows(ToolRun.Of(Rise, $"simulate --from-state 00 --markers a --cells 40000 {options}"))[^1];
        Assert.Equal(time, last[0]);
        Assert.Equal(chance, last[1], tolerance: 0.01);
    }

    [Fact]
    public void Cells_start_at_random_under_the_pins_and_a_seed_fixes_the_run()
    {
        const string Line = "simulate --markers a,b --pin a=1 --steps 1";
        double[] first = Rows(ToolRun.Of(Rise, Line))[0];
        Assert.Equal(1, first[1]);
        Assert.Equal(0.5, first[2], tolerance: 0.02);
        Assert.Equal(ToolRun.Of(Rise, Line).Output, ToolRun.Of(Rise, Line + " --seed 0").Output);
        Assert.NotEqual(ToolRun.Of(Rise, Line).Output, ToolRun.Of(Rise, Line + " --seed 1").Output);
    }

    [Fact]
    public void Files_hold_the_same_course_and_names_stay_text()
    {
        using var folder = new TempFolder();
        string model = folder.Write("model.bnet", "<b>, 1\nSEPT2, 0");
        Assert.Equal(0, ToolRun.Of(["simulate", model, "-o", folder.PathOf("course.csv")]).Status);
        Assert.Equal(0, ToolRun.Of(["simulate", model, "-o", folder.PathOf("course.html")]).Status);
        string csv = File.ReadAllText(folder.PathOf("course.csv")), page = File.ReadAllText(folder.PathOf("course.html"));
        Assert.Equal(ToolRun.Of(["simulate", model]).Output, csv);
        Assert.StartsWith("step,P[<b>],P[SEPT2]\n", csv, StringComparison.Ordinal);
        Assert.Equal(2, page.AsSpan().Count("<polyline"));
        Assert.Contains("&lt;b&gt;</text>", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--steps 10 --every 3", "must divide")]
    [InlineData("--random-order --rate-up a=1", "does not go with")]
    [InlineData("--rate-up a=-1", "0 or more")]
    [InlineData("--rate-down c=1", "'c'")]
    [InlineData("--noise much", "takes a number")]
    [InlineData("--sync --random-order", "no schedule")]
    public void Bad_options_are_refused_before_any_row(string options, string reason)
    {
        var run = ToolRun.Of(Rise, "simulate " + options);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }

    // Like the real tool it runs outside the thread pool, whose threads the limit's timer needs.
    [Fact]
    public async Task A_long_run_stops_at_the_time_limit()
    {
        ToolRun run = await Task.Factory.StartNew(
            () => ToolRun.Of(Rise, "simulate --steps 2000000000 --every 2000000000 --max-time 0.05"),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Assert.Equal(3, run.Status);
    }

    private static double[][] Rows(ToolRun run) =>
    [
        .. run.Output.Split('\n')[1..^1]
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
    ];
}
