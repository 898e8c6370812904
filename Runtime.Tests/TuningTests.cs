using BnGen.Core;

namespace BnGen.Tests;

/// <summary>The methods that only large networks would reach, brought down to sizes that brute force can check.</summary>
public class TuningTests
{
    private static readonly Dictionary<string, Tuning> Tunings = new()
    {
        ["widened goals"] = new Tuning { LeastWidened = 0 },
        ["merged candidates"] = new Tuning { MostWalkedAtFirst = 0, MostWalkedPerNode = 0 },
        ["minimal trap spaces first"] = new Tuning { Patience = 0, MostWalkedAtFirst = 0, MostWalkedPerNode = 0 },
        ["covered candidates"] = new Tuning { MostWalked = 0 },
        ["a collection at every chance"] = new Tuning { AlwaysReclaims = true, MostWalkedAtFirst = 0, MostWalkedPerNode = 0 },
    };

    public static TheoryData<string, UpdateMode> Cases()
    {
        var cases = new TheoryData<string, UpdateMode>();
        foreach (string tuning in Tunings.Keys)
            cases.Add(tuning, UpdateMode.Asynchronous);
        cases.Add("widened goals", UpdateMode.Synchronous);
        cases.Add("a collection at every chance", UpdateMode.Synchronous);
        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Landscapes_agree_with_brute_force(string tuning, UpdateMode update)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            RandomNetwork network = RandomNetwork.Any(seed, 4 + (seed % 6));
            var options = new AnalysisOptions
            {
                Update = update,
                Engine = Engine.Symbolic,
                Pins = network.Pins(seed),
                Tuning = Tunings[tuning],
            };
            Agreement.CheckLandscape(network.Load().Analyze(options), new BruteForce(network, options));
        }
    }

    [Fact]
    public void Threads_that_share_a_landscape_get_the_answers_of_one_alone()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var network = RandomNetwork.Modular(seed, 16).Load();
            var options = new AnalysisOptions { Engine = Engine.Symbolic };
            Func<Landscape<NetworkState>, object>[] questions =
            [
                landscape => landscape.FullControl().Count,
                landscape => landscape.FullControl(new ControlOptions { Mode = ControlMode.Absolute }).Count,
                landscape => string.Join(' ', landscape.Attractors.Select(attractor => attractor.WeakBasin.Count)),
                landscape => string.Join(' ', landscape.Attractors.Reverse().Select(attractor => attractor.StrongBasin.Count)),
                landscape => landscape.CreateIndex().Distance(network.CreateState(), landscape.Attractors[^1]),
                landscape => landscape.Attractors[0].WeakBasin.Count(),
            ];
            object[] expected = Array.ConvertAll(questions, ask => ask(network.Analyze(options)));

            var shared = network.Analyze(options);
            using var start = new Barrier(questions.Length);
            Task<object>[] answers = Array.ConvertAll(questions, ask => Task.Factory.StartNew(() =>
            {
                start.SignalAndWait();
                return ask(shared);
            }, TaskCreationOptions.LongRunning));
            Assert.Equal(expected, answers.Select(answer => answer.Result));
        }
    }
}
