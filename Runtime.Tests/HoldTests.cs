using BnGen.Core;
using BnGen.Holds;

namespace BnGen.Tests;

public class HoldTests
{
    private static readonly ControlOptions Absolute = new() { Mode = ControlMode.Absolute };

    private static readonly Dictionary<string, Tuning> Tunings = new()
    {
        ["as shipped"] = new Tuning(),
        ["small chunks"] = new Tuning { HoldsPerChunk = 3 },
        ["attractors only"] = new Tuning { FiltersHolds = false, HoldMethod = 0, AlwaysReclaims = true },
        ["closures only"] = new Tuning { FiltersHolds = false, HoldMethod = 1, AlwaysReclaims = true },
    };

    public static TheoryData<UpdateMode, string> Methods()
    {
        var methods = new TheoryData<UpdateMode, string>();
        foreach (string tuning in Tunings.Keys)
        {
            methods.Add(UpdateMode.Asynchronous, tuning);
            methods.Add(UpdateMode.Synchronous, tuning);
        }

        return methods;
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_kind_source_target_and_option_agrees_with_brute_force(UpdateMode update, string tuning)
    {
        int seeds = tuning == "as shipped" ? 150 : 45;
        for (int seed = 0; seed < seeds; seed++)
            AgreementFor(seed, update, Tunings[tuning], 3 + (seed % 4)).CheckProblems();
    }

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void Routes_agree_with_brute_force(UpdateMode update)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var agreement = AgreementFor(seed, update, new Tuning(), 4);
            var options = RandomControl.Options(new Random(seed), 4, Agreement.Modes[seed / 2 % 2], isRestricted: seed % 5 < 2);
            foreach (HoldKind? kind in new HoldKind?[] { null, HoldKind.Temporary, HoldKind.Permanent })
                agreement.CheckRoutes(kind, options);
        }
    }

    [Fact]
    public void A_variable_that_already_has_its_value_may_need_holding()
    {
        var landscape = Network.Parse("a, a\nb, d & c\nc, d & c | a & !b\nd, !c & d | a & b").Analyze();
        var (from, to) = (landscape.AttractorOf(NetworkState.Parse("0001"))!, landscape.AttractorOf(NetworkState.Parse("1111"))!);
        HoldSet minimum = landscape.Dynamics.Holds(HoldKind.Temporary, to, Absolute).From(from).Minimum();
        Assert.Equal("a=1,d=1", minimum.Single().ToString());
    }

    [Fact]
    public void A_working_hold_is_explained_by_the_chain_that_it_forces()
    {
        var dynamics = Network.Parse("drug, drug\nkinase, !drug & fuel\nlock, lock | !kinase\ndeath, lock\nside, drug").Explore();
        var hold = new Dictionary<string, bool> { ["drug"] = true };

        var permanent = dynamics.Holds(HoldKind.Permanent, dynamics.Phenotype("death=1"), Absolute).Check(hold);
        Assert.Equal("kinase=0 side=1 lock=1 death=1", string.Join(' ', permanent.Forced));
        Assert.Equal(
            ["kinase=0 by drug", "lock=1 by kinase", "death=1 by lock"],
            permanent.Chain!.Select(step => $"{step} by {string.Join(',', step.Causes)}"));
        Assert.Null(permanent.ReleaseWhen);

        var kinase = new Dictionary<string, bool> { ["kinase"] = false };
        var temporary = dynamics.Holds(HoldKind.Temporary, dynamics.Phenotype("death=1"), Absolute).Check(kinase);
        Assert.Equal("lock=1", temporary.ReleaseWhen?.ToString());
    }

    [Fact]
    public void A_permanent_hold_makes_a_phenotype_that_no_setting_of_a_hundred_inputs_has()
    {
        string signal = string.Join(" | ", Enumerable.Range(0, 100).Select(i => $"i{i}"));
        var network = Network.Parse($"growth, {signal}\nbrake, 1\ndeath, !growth & !brake");
        var dynamics = network.Explore(new AnalysisOptions { Limits = new AnalysisLimits { Attractors = 1 } });
        var problem = dynamics.Holds(HoldKind.Permanent, dynamics.Phenotype("death=1"), Absolute with { Excluded = ["death"] });
        Assert.Equal("growth=0,brake=0", problem.Minimum().Single().ToString());
    }

    [Fact]
    public void Threads_give_the_same_holds_in_the_same_order()
    {
        var network = RandomNetwork.Tangled(4, 24).Load();
        string[] alone = Minimal(1);
        Assert.InRange(alone.Length, 10, int.MaxValue);
        Assert.Equal(alone, Minimal(4));

        string[] Minimal(int threads)
        {
            var smallChunks = new Tuning { HoldsPerChunk = 100 };
            var dynamics = network.Explore(new AnalysisOptions { Threads = threads, Tuning = smallChunks });
            var problem = dynamics.Holds(HoldKind.Permanent, dynamics.Phenotype("v0=1"), Absolute);
            return [.. problem.Minimal(3).Select(hold => hold.ToString())];
        }
    }

    [Fact]
    public void A_limit_on_a_route_speaks_of_routes_and_not_of_one_leg()
    {
        // Ten variables that all follow their conjunction can only be switched on together.
        string all = string.Join(" & ", Enumerable.Range(0, 10).Select(i => $"v{i}"));
        var network = Network.Parse(string.Concat(Enumerable.Range(0, 10).Select(i => $"v{i}, {all}\n")));
        var dynamics = network.Explore(new AnalysisOptions { Threads = 1 });
        var landscape = dynamics.Analyze();
        Assert.Equal(10, Routes()[0].Cost);

        int checks = 0;
        dynamics.Analysis.Meter.Watch = () => checks++;
        Routes();
        int checksLeft = checks / 2;
        dynamics.Analysis.Meter.Watch = () =>
        {
            if (--checksLeft < 0)
                throw new LimitExceededException(Limit.Time, "Time is up.");
        };
        LimitExceededException limit = Assert.Throws<LimitExceededException>(Routes);
        Assert.Matches(@"^Time is up\. No route costs less than ([2-9]|10)\.$", limit.Message);

        IReadOnlyList<Route<NetworkState>> Routes() =>
            landscape.Routes(landscape.Attractors[0], landscape.Attractors[1], steps: 2, HoldKind.Temporary);
    }

    [Fact]
    public void A_limit_says_which_sizes_were_ruled_out_and_a_token_stops_the_search()
    {
        // Only all sixty inputs together would do.
        var network = Network.Parse("out, " + string.Join(" & ", Enumerable.Range(0, 60).Select(i => $"i{i}")));
        using var cancellation = new CancellationTokenSource();
        Dynamics<NetworkState>? dynamics = null;
        Action stop = () => dynamics!.Limits = new AnalysisLimits { Time = TimeSpan.FromTicks(1) };
        dynamics = network.Explore(new AnalysisOptions { Progress = new Callback(progress => When(progress.Done > 10_000)) });
        var problem = dynamics.Holds(HoldKind.Permanent, dynamics.Phenotype("out=1"), Absolute with { Excluded = ["out"] });

        LimitExceededException limit = Assert.Throws<LimitExceededException>(() => problem.Minimum());
        Assert.Matches(@"^The time limit .* No hold of up to \d variables works\.$", limit.Message);
        dynamics.Limits = new AnalysisLimits();
        stop = cancellation.Cancel;
        Assert.ThrowsAny<OperationCanceledException>(() => problem.Minimum(cancellationToken: cancellation.Token));
        Assert.False(problem.Minimum(maxSize: 1).Exists);

        void When(bool isTime)
        {
            if (isTime)
                stop();
        }
    }

    [Fact]
    public void The_filter_allocates_nothing_for_the_holds_that_it_tries()
    {
        var dynamics = RandomNetwork.Tangled(4, 40).Load().Explore();
        HoldQuestion question = dynamics.Holds(HoldKind.Permanent, dynamics.Phenotype("v0=1,v1=0"), Absolute).Ask();
        using var worker = new HoldWorker(dynamics.Analysis, memory: 1 << 20);
        var filter = new HoldFilter(question, question.Sources[0], worker.Lanes);
        var enumerator = new HoldEnumerator(new HoldChoices(question.Literals(), _ => 1, 3), 3);
        var (holds, proven) = (new HoldList(3), new HoldList(3));
        Assert.Equal(0, Agreement.Allocated(() =>
        {
            proven.Clear();
            enumerator.Fill(holds, 2000);
            filter.Run(holds, proven, dynamics.Analysis.Meter);
        }));
        Assert.False(enumerator.IsDone);
    }

    [Fact]
    public void Wrong_arguments_are_refused()
    {
        var pins = new Dictionary<string, bool> { ["p"] = true };
        var dynamics = Network.Parse(Models.Switch).Explore(new AnalysisOptions { Pins = pins });
        var target = dynamics.Phenotype("q=0");
        var pinned = Assert.Throws<ArgumentException>(() => dynamics.Holds(HoldKind.Permanent, target).Check(pins));
        Assert.Contains("is pinned", pinned.Message);
        Assert.Throws<InvalidOperationException>(() => dynamics.Holds(HoldKind.Instant, target).From(NetworkState.Parse("10")));
        Assert.Throws<ArgumentOutOfRangeException>(() => dynamics.Holds(HoldKind.Permanent, target).Minimum(-1));
        Assert.Throws<ArgumentException>(() => Network.Parse(Models.Switch).Explore().Holds(HoldKind.Permanent, target));
    }

    private static HoldAgreement<NetworkState> AgreementFor(int seed, UpdateMode update, Tuning tuning, int count)
    {
        RandomNetwork network = RandomNetwork.Any(seed, count);
        int threads = 1 + (seed % 2);
        var options = new AnalysisOptions { Update = update, Pins = network.Pins(seed), Threads = threads, Tuning = tuning };
        var brute = new BruteHolds(network, new BruteForce(network, options));
        return new HoldAgreement<NetworkState>(network.Load().Explore(options), brute, new Random(seed));
    }
}
