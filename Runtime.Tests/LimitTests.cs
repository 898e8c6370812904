using BnGen.Model;
using BnGen.Spaces;

namespace BnGen.Tests;

public class LimitTests
{
    // A switch beside a tangle that it drives: the attractors are quick, and the basins take some megabytes.
    private static readonly Network<NetworkState> Heavy = Network.Parse(
        RandomNetwork.Tangled(5, 24).Bnet.Replace(", ", ", k & ", StringComparison.Ordinal)
            + "k, 0\nm, m | (v0 & v1 & !v2 & v3 & !k)");

    [Theory]
    [InlineData(Engine.Dense)]
    [InlineData(Engine.Symbolic)]
    public void A_landscape_is_usable_after_each_kind_of_stop(Engine engine)
    {
        using var cancellation = new CancellationTokenSource();
        var options = new AnalysisOptions { Engine = engine };
        BigInteger expected = Heavy.Analyze(options).Attractors[1].WeakBasin.Count;
        var landscape = Heavy.Analyze(options with
        {
            Progress = new Callback(progress =>
            {
                if (progress.Stage == AnalysisStage.Basins)
                    cancellation.Cancel();
            }),
        });

        Assert.ThrowsAny<OperationCanceledException>(() => landscape.FullControl(cancellationToken: cancellation.Token));
        landscape.Limits = new AnalysisLimits { Memory = 60_000 };
        Assert.Equal(Limit.Memory, Assert.Throws<LimitExceededException>(() => landscape.FullControl()).Limit);
        landscape.Limits = new AnalysisLimits { Time = TimeSpan.FromTicks(1) };
        Assert.Equal(Limit.Time, Assert.Throws<LimitExceededException>(() => landscape.FullControl()).Limit);
        landscape.Limits = new AnalysisLimits();
        Assert.Equal(expected, landscape.Attractors[1].WeakBasin.Count);
    }

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void Work_that_would_never_end_stops_at_the_time_limit(UpdateMode update)
    {
        var network = RandomNetwork.Tangled(3, 300, leaves: 8).Load();
        var options =
            new AnalysisOptions { Update = update, Limits = new AnalysisLimits { Time = TimeSpan.FromMilliseconds(300) } };
        Assert.Equal(Limit.Time, Assert.Throws<LimitExceededException>(() => network.Analyze(options).FullControl()).Limit);
    }

    [Fact]
    public void The_dense_engine_refuses_before_it_takes_memory()
    {
        var options =
            new AnalysisOptions { Engine = Engine.Dense, BlockWise = false, Limits = new AnalysisLimits { Memory = 1 << 20 } };
        var (wide, large) = (RandomNetwork.Tangled(1, 33).Load(), RandomNetwork.Tangled(1, 32).Load());
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Limit.DenseVariables, Assert.Throws<LimitExceededException>(() => wide.Analyze(options)).Limit);
        Assert.Equal(Limit.Memory, Assert.Throws<LimitExceededException>(() => large.Analyze(options)).Limit);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void Forty_inputs_of_one_component_are_refused_until_they_are_pinned(UpdateMode update)
    {
        var network = Network.Parse("out, " + string.Join(" & ", Enumerable.Range(0, 40).Select(i => $"i{i}")));
        LimitExceededException refusal = Assert.Throws<LimitExceededException>(
            () => network.Analyze(new AnalysisOptions { Update = update }));
        Assert.Equal(Limit.Attractors, refusal.Limit);
        Assert.Contains("pin inputs", refusal.Message);
        Assert.Single(network.Analyze(new AnalysisOptions { Update = update, Inputs = true }).Attractors);
    }

    [Fact]
    public void Too_many_fixed_points_in_one_block_are_refused_without_listing_them()
    {
        var network = Network.Parse(Models.Lines(60, i => $"x{i}, maj(x{(i + 59) % 60}, x{i}, x{(i + 1) % 60})"));
        Assert.Equal(Limit.Attractors, Assert.Throws<LimitExceededException>(() => network.Analyze()).Limit);
    }

    [Fact]
    public void Progress_names_each_stage()
    {
        var stages = new List<AnalysisStage>();
        var landscape = Network.Parse(Models.Myeloid)
            .Analyze(new AnalysisOptions { Progress = new Callback(progress => stages.Add(progress.Stage)) });
        landscape.FullControl();
        landscape.CreateIndex();
        landscape.EstimateFates(landscape.Network.CreateState(), runs: 1);
        Assert.Equal(Enum.GetValues<AnalysisStage>(), stages.Distinct());
    }

    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public async Task A_progress_callback_can_read_a_basin_and_leaves_the_call_its_token(int chain)
    {
        var network = Network.Parse(Models.MyeloidRules + Models.Lines(chain, i => $"t{i}, {(i == 0 ? "GATA1" : $"t{i - 1}")}"));
        using var cancellation = new CancellationTokenSource();
        Landscape<NetworkState>? landscape = null;
        BigInteger seen = 0;
        landscape = network.Analyze(new AnalysisOptions { Progress = new Callback(ReadBasin) });

        Task control = Task.Run(() => landscape.FullControl(cancellationToken: cancellation.Token));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => control.WaitAsync(TimeSpan.FromMinutes(2)));
        Assert.Equal(network.Analyze().Attractors[2].WeakBasin.Count, seen);

        void ReadBasin(AnalysisProgress progress)
        {
            if (progress.Stage != AnalysisStage.Basins)
                return;
            seen = landscape!.Attractors[2].WeakBasin.Count;
            cancellation.Cancel();
        }
    }

    [Fact]
    public void Ordering_the_variables_keeps_to_the_time_limit()
    {
        var options = new AnalysisOptions { Limits = new AnalysisLimits { Time = TimeSpan.FromTicks(1) } };
        Analysis analysis = RandomNetwork.Tangled(1, 2000).Load().CreateAnalysis(options);
        var stop = Assert.Throws<LimitExceededException>(() => analysis.Run(() => analysis.Diagrams.Orders.Current, default));
        Assert.Equal(Limit.Time, stop.Limit);

        int checks = 0;
        VariableOrder.FindChecking(analysis.Network.Model.Regulators, 0, () => checks++);
        Assert.InRange(checks, 50, 5000);
    }
}
