using BnGen.Index;

namespace BnGen.Tests;

public class IndexTests
{
    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void Every_query_agrees_with_brute_force_before_and_after_saving(UpdateMode update)
    {
        for (int seed = 0; seed < 50; seed++)
        {
            RandomNetwork random = RandomNetwork.Any(seed, 1 + (seed % 8));
            var truth = new BruteForce(
                random, new AnalysisOptions { Update = update, Pins = random.Pins(seed), BlockWise = seed % 5 > 0 });
            var index = random.Load().Analyze(truth.Options).CreateIndex();
            IndexAgreement.Check(index, truth);
            var loaded = random.Load().LoadIndex(new MemoryStream(Saved(index)), truth.Options);
            IndexAgreement.Check(loaded, truth);
            Agreement.CheckLandscape(loaded.Landscape, truth);
            Assert.Equal(index.Landscape.FullControl().Count, loaded.Landscape.FullControl().Count);
        }
    }

    [Fact]
    public void Distances_past_a_byte_and_diagrams_past_the_stack_are_exact()
    {
        // The strong basin of all off is that one state, as any variable that is on can turn the rest on.
        const int Count = 700;
        var index = Network.Parse(Models.Lines(Count, i => $"x{i}, x{i} | x{(i + 1) % Count}")).Analyze().CreateIndex();
        int[] expected = [.. Enumerable.Range(0, 101).Select(i => 7 * i)], distances = new int[expected.Length];
        NetworkState[] states = Array.ConvertAll(expected, on => NetworkState.Parse(new string('1', on).PadLeft(Count, '0'))),
        toggles = new NetworkState[states.Length];
        index.Distances(states, index.Attractors[0], distances);
        index.BestToggles(states, index.Attractors[0], toggles);
        Assert.Equal(expected, distances);
        Assert.Equal(states, toggles);
        Assert.Equal(0, Agreement.Allocated(() => index.Distances(states, index.Attractors[0], distances)));
    }

    [Fact]
    public void Concurrent_queries_get_the_answers_of_one_thread()
    {
        var index = Network.Parse(Models.Myeloid).Analyze().CreateIndex();
        NetworkState[] states = [.. Enumerable.Range(0, 2048)
            .Select(state => NetworkState.Parse(Convert.ToString(state, 2).PadLeft(11, '0')))];
        int[][] expected =
            [.. index.Attractors.Select(target => Array.ConvertAll(states, state => index.Distance(state, target)))];
        Parallel.For(0, 240, new ParallelOptions { MaxDegreeOfParallelism = 8 }, round =>
        {
            var distances = new int[states.Length];
            index.Distances(states, index.Attractors[round % 6], distances);
            Assert.True(distances.SequenceEqual(expected[round % 6]));
            Assert.True(states.Select(state => index.Distance(state, index.Attractors[round % 6])).SequenceEqual(distances));
        });
    }

    [Fact]
    public void A_query_refuses_what_it_cannot_answer()
    {
        var network = Network.Parse(Models.Myeloid);
        var index = network.Analyze(new AnalysisOptions { Pins = new Dictionary<string, bool> { ["CEBPA"] = true } })
            .CreateIndex();
        NetworkState good = network.CreateState("CEBPA"), against = network.CreateState();
        Assert.Contains("'CEBPA' is pinned to 1",
            Assert.Throws<ArgumentException>(() => index.Distance(against, index.Attractors[0])).Message);
        Assert.Throws<ArgumentException>(() => index.Distances([good, against], index.Attractors[0], new int[2]));
        Assert.Throws<ArgumentException>(() => index.Distances([good, good], index.Attractors[0], new int[1]));
        Assert.Throws<ArgumentException>(() => index.Distance(good, network.Analyze().Attractors[0]));
        Assert.Throws<ArgumentException>(() => index.Reachable(good, []));
    }

    [Fact]
    public void The_version_1_file_still_opens()
    {
        string fixtures = Path.Combine(AppContext.BaseDirectory, "Fixtures");
        var network = Network.Load(Path.Combine(fixtures, "version1.bnet"));
        var options = new AnalysisOptions { Pins = new Dictionary<string, bool> { ["k"] = true } };
        var (stored, fresh) = (network.LoadIndex(Path.Combine(fixtures, "version1.bngi"), options),
            network.Analyze(options).CreateIndex());
        Assert.Equal(fresh.Attractors.Select(attractor => $"{attractor} {attractor.States.Count}"),
            stored.Attractors.Select(attractor => $"{attractor} {attractor.States.Count}"));
        foreach (NetworkState state in fresh.Attractors.SelectMany(attractor => attractor.WeakBasin))
        {
            Assert.All(fresh.Attractors, target => Assert.Equal(fresh.Distance(state, target), stored.Distance(state, target)));
            Assert.All(fresh.Attractors, target => Assert.Equal(
                fresh.Distance(state, target, ControlMode.Absolute), stored.Distance(state, target, ControlMode.Absolute)));
        }
    }

    [Fact]
    public void An_index_is_tied_to_the_functions_and_not_to_their_spelling()
    {
        byte[] saved = Saved(Network.Parse(Models.WorkedExample).Analyze().CreateIndex());
        Assert.Equal(3, Load("x1, x1 | !x2\nx2, x2 & x1\nx3, (x3 | x4) & (x4 | !x2)\nx4, !(x3 | !x4)").Attractors.Count);
        Assert.Contains("another network",
            Refusal(() => Load(Models.WorkedExample.Replace("x1 & x2\n", "x1 | x2\n", StringComparison.Ordinal))));
        Assert.Contains(
            "another network", Refusal(() => Load(Models.WorkedExample.Replace("x4", "y", StringComparison.Ordinal))));
        Assert.Contains(
            "Asynchronous", Refusal(() => Load(Models.WorkedExample, new AnalysisOptions { Update = UpdateMode.Synchronous })));
        Assert.Contains("no pins", Refusal(
            () => Load(Models.WorkedExample, new AnalysisOptions { Pins = new Dictionary<string, bool> { ["x1"] = false } })));

        ControlIndex<NetworkState> Load(string model, AnalysisOptions? options = null) =>
            Network.Parse(model).LoadIndex(new MemoryStream(saved), options);
    }

    [Fact]
    public void Any_damage_is_a_clear_error()
    {
        var network = Network.Parse(Models.WorkedExample);
        byte[] saved = Saved(network.Analyze().CreateIndex());
        for (int at = 0; at < saved.Length; at++)
        {
            byte[] damaged = [.. saved];
            damaged[at] ^= (byte)(1 << (at % 8));
            Refusal(() => network.LoadIndex(new MemoryStream(damaged)));
            Refusal(() => network.LoadIndex(new MemoryStream(saved[..at])));
        }
    }

    [Fact]
    public void Nonsense_under_a_right_checksum_is_refused_or_at_least_safe_to_query()
    {
        var network = Network.Parse(Models.WorkedExample);
        byte[] saved = Saved(network.Analyze().CreateIndex());
        int refused = 0;
        for (int at = IndexFormat.HeaderLength; at < saved.Length - 32; at++)
        {
            byte[] forged = [.. saved];
            forged[at] += (byte)(1 + (at % 3));
            IndexFormat.Checksum(forged.AsSpan(0, IndexFormat.HeaderLength), forged.AsSpan(IndexFormat.HeaderLength..^32))
                .CopyTo(forged, forged.Length - 32);
            try
            {
                var index = network.LoadIndex(new MemoryStream(forged));
                Assert.All(index.Attractors, target => Assert.InRange(index.Distance(network.CreateState(), target), 0, 4));
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, saved.Length / 2, saved.Length);
    }

    [Fact]
    public void A_failed_save_leaves_the_old_file_whole()
    {
        using var folder = new TempFolder();
        var network = Network.Parse(Models.Switch);
        string path = folder.Write("switch.bngi", "older");
        network.Analyze().CreateIndex().Save(path);
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("The disk is full.");
        }));
        Assert.Equal(2, network.LoadIndex(path).Attractors.Count);
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    private static string Refusal(Action load) => Assert.Throws<InvalidDataException>(load).Message;

    private static byte[] Saved(ControlIndex<NetworkState> index)
    {
        var stream = new MemoryStream();
        index.Save(stream);
        return stream.ToArray();
    }
}
