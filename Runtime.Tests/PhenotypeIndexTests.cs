using BnGen.Index;

namespace BnGen.Tests;

public class PhenotypeIndexTests
{
    private static readonly Network<NetworkState> Gated = Network.Parse("p, !q & (i | j)\nq, !p\nr, r & k");
    private static readonly string Fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", "version2.bngi");

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void A_loaded_index_answers_every_state_as_brute_force_does(UpdateMode update)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var network = RandomNetwork.WithInputs(seed, 5, 3);
            var truth = new BruteForce(network, new AnalysisOptions { Update = update, Pins = network.Pins(seed) });
            var dynamics = network.Load().Explore(truth.Options);
            string pattern = truth.Pattern(seed % truth.Attractors.Count);
            int[] constant = [.. Enumerable.Range(0, pattern.Length).Where(v => pattern[v] != '*')];
            int[][] markers = [constant[..1], constant[..2]];
            Phenotype<NetworkState>[] phenotypes = Array.ConvertAll(
                markers, chosen => dynamics.Phenotype(string.Join(',', chosen.Select(v => $"v{v}={pattern[v]}"))));

            var saved = new MemoryStream(Saved(dynamics.CreateIndex(phenotypes)));
            var index = dynamics.Network.LoadPhenotypeIndex(saved, truth.Options);

            Assert.Equal(phenotypes.Select(Describe), index.Phenotypes.Select(Describe));
            foreach (var (phenotype, chosen) in phenotypes.Zip(markers))
            {
                int[] members = [.. Enumerable.Range(0, truth.Attractors.Count)
                    .Where(i => chosen.All(v => truth.Pattern(i)[v] == pattern[v]))];
                CheckQueries(index, phenotype, truth, members);
            }
        }
    }

    [Fact]
    public void The_stored_version_2_opens()
    {
        var index = Gated.LoadPhenotypeIndex(Fixture);
        Assert.Equal(["p=1,r=1 if k & (i | j)", "q=1 if 1"], index.Phenotypes.Select(Describe));
        Assert.Equal(4, index.Distance(Gated.CreateState(), index.Phenotypes[0], ControlMode.Absolute));
    }

    [Fact]
    public void Each_kind_of_index_names_the_way_to_read_the_other()
    {
        var attractors = new MemoryStream();
        Gated.Analyze().CreateIndex().Save(attractors);
        attractors.Position = 0;
        Assert.Contains("LoadIndex", Assert.Throws<InvalidDataException>(() => Gated.LoadPhenotypeIndex(attractors)).Message);
        Assert.Contains("LoadPhenotypeIndex", Assert.Throws<InvalidDataException>(() => Gated.LoadIndex(Fixture)).Message);
    }

    [Fact]
    public void A_forged_index_is_refused_or_is_safe_to_ask()
    {
        byte[] saved = File.ReadAllBytes(Fixture);
        int refused = 0;
        for (int at = IndexFormat.HeaderLength; at < saved.Length - 32; at++)
        {
            byte[] forged = [.. saved];
            forged[at] ^= (byte)(1 << (at % 3));
            IndexFormat.Checksum(forged.AsSpan(0, IndexFormat.HeaderLength), forged.AsSpan(IndexFormat.HeaderLength..^32))
                .CopyTo(forged.AsSpan(^32));
            try
            {
                var index = Gated.LoadPhenotypeIndex(new MemoryStream(forged));
                Assert.All(index.Phenotypes, phenotype => Assert.InRange(index.Distance(Gated.CreateState(), phenotype), 0, 6));
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, saved.Length / 2, saved.Length);
    }

    [Fact]
    public void Phenotypes_that_never_occur_or_were_not_indexed_are_refused()
    {
        var dynamics = Gated.Explore();
        Assert.Throws<ArgumentException>(() => dynamics.CreateIndex([dynamics.Phenotype("p=1,q=1")]));
        var index = dynamics.CreateIndex([dynamics.Phenotype("p=1")]);
        Assert.Throws<ArgumentException>(() => index.Distance(Gated.CreateState(), dynamics.Phenotype("q=1")));
        var synchronous = Gated.Explore(new AnalysisOptions { Update = UpdateMode.Synchronous });
        Assert.Throws<ArgumentException>(() => index.Distance(Gated.CreateState(), synchronous.Phenotype("p=1")));
        NetworkState state = Gated.CreateState();
        Assert.Equal(0, Agreement.Allocated(() => index.Distance(state, index.Phenotypes[0])));
    }

    private static string Describe(Phenotype<NetworkState> phenotype) => $"{phenotype} if {phenotype.PossibleIn}";

    private static byte[] Saved(PhenotypeIndex<NetworkState> index)
    {
        var stream = new MemoryStream();
        index.Save(stream);
        return stream.ToArray();
    }

    private static void CheckQueries(
        PhenotypeIndex<NetworkState> index, Phenotype<NetworkState> target, BruteForce truth, int[] members)
    {
        NetworkState[] states = Array.ConvertAll(truth.States, state => Agreement.State(index.Dynamics.Network, truth, state));
        var (distances, toggles, isIn) = (new int[states.Length], new NetworkState[states.Length], new bool[states.Length]);
        foreach (ControlMode mode in Agreement.Modes)
        {
            HashSet<int> basin = truth.Basin(mode, members);
            index.Distances(states, target, distances, mode);
            index.BestToggles(states, target, toggles, mode);
            if (mode == ControlMode.Absolute)
                index.IsCommittedTo(states, target, isIn);
            else
                index.CanReach(states, target, isIn);
            foreach (var (i, state) in truth.States.Index())
            {
                int distance = basin.Min(other => int.PopCount(state ^ other)), best = BruteForce.Number(toggles[i]);
                bool alone = mode == ControlMode.Absolute
                    ? index.IsCommittedTo(states[i], target)
                    : index.CanReach(states[i], target);
                Assert.Equal((distance, distance), (distances[i], index.Distance(states[i], target, mode)));
                Assert.Equal(distance, int.PopCount(best));
                Assert.True(basin.Contains(state ^ best) && toggles[i] == index.BestToggles(states[i], target, mode));
                Assert.Equal((distance == 0, distance == 0), (isIn[i], alone));
            }
        }
    }
}
