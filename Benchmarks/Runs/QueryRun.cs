using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Index;
using BnGen.Spaces;

namespace BnGen.Benchmarks;

/// <summary>
/// Distance queries from random states, to the attractor with the largest diagram. A model is PATH, PATH@0 or PATH@1.
/// </summary>
internal static class QueryRun
{
    private const int Count = 1 << 15;
    private const int Rounds = 40;

    public static void Run(IEnumerable<string> models)
    {
        Run("myeloid", Myeloid.Network, null);
        foreach (string[] model in models.Select(model => model.Split('@')))
        {
            Network<NetworkState> network = Network.Load(model[0]);
            string name = string.Join('@', [network.Name, .. model[1..]]);
            bool? inputs = model.Length > 1 ? model[1] == "1" : null;
            if (network.Variables.Count <= 64)
                Run(name, new Network<Word>(name, network.Compiled, []), inputs);
            else
                Run(name, network, inputs);
        }
    }

    public static TState[] RandomStates<TState>(Network<TState> network, int count, Cube pins)
        where TState : struct, IPackedState<TState>
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ =>
            network.CreateState(
                network.Variables.Where((_, v) => pins[v] == Truth.Unknown ? random.Next(2) == 0 : pins[v] == Truth.True)))];
    }

    private static void Run<TState>(string name, Network<TState> network, bool? inputs)
        where TState : struct, IPackedState<TState>
    {
        ControlIndex<TState> index = network.Analyze(new AnalysisOptions { Inputs = inputs }).CreateIndex();
        Analysis analysis = index.Landscape.Analysis;
        List<Diagram> Diagrams(Attractor<TState> attractor) =>
            index.Landscape.Decomposition.Multistable.ConvertAll(
                component => analysis.Diagrams.Flatten(attractor.Set.BasinIn(component, ControlMode.Existential)));
        int Nodes(Attractor<TState> attractor) => Diagrams(attractor).Sum(diagram => diagram.Nodes.Length);
        Attractor<TState> target = index.Attractors.MaxBy(Nodes)!;
        TState[] states = RandomStates(network, Count, analysis.Pins);
        int[][] answers = [new int[Count], new int[Count]];

        var single = Measure.Of(() => Singly(answers[0]));
        var batch = Measure.Of(() => InBatches(answers[1]));
        Measure.Agree(true, answers[0].SequenceEqual(answers[1]));
        BasinQuery[] basins = [.. Diagrams(target).Select(diagram => new BasinQuery(diagram))];
        var scalar = Measure.Of(() => NodeByNode(answers[0]));
        Measure.Agree(true, answers[0].SequenceEqual(answers[1]));
        var twoSingle = Measure.Of(() => Workers.Run(2, thread => Singly(answers[thread])));
        var twoBatch = Measure.Of(() => Workers.Run(2, thread => InBatches(answers[thread])));
        Console.WriteLine(
            $"{name}, {Nodes(target)} nodes: single {Rate(single)} ({single.Allocated} B), batch {Rate(batch)} ({batch.Memory}), "
            + $"batch is {batch.Times(scalar)} the scalar shortest path; two threads give "
                + $"{2 * single.Seconds / twoSingle.Seconds:0.0}x and {2 * batch.Seconds / twoBatch.Seconds:0.0}x");

        static string Rate(Measure measure) => $"{Count * Rounds / measure.Seconds / 1e6:0.0} M/s";

        void Singly(int[] distances)
        {
            for (int i = 0; i < Count * Rounds; i++)
                distances[i % Count] = index.Distance(states[i % Count], target);
        }

        void NodeByNode(int[] distances)
        {
            for (int i = 0; i < Count * Rounds; i++)
            {
                distances[i % Count] = 0;
                foreach (BasinQuery basin in basins)
                    distances[i % Count] += basin.NodeByNode(TState.Words(in states[i % Count]));
            }
        }

        void InBatches(int[] distances)
        {
            for (int round = 0; round < Rounds; round++)
                index.Distances(states, target, distances);
        }
    }

    /// <summary>The layout of a generated state of one word, for a model that is only known at run time.</summary>
    internal readonly struct Word(ulong bits) : IPackedState<Word>
    {
        private static int s_length;
        private readonly ulong _bits = bits;

        public static int Length(in Word state) => s_length;

        public static ReadOnlySpan<ulong> Words(ref readonly Word state) => new(in state._bits);

        public static Word FromWords(ReadOnlySpan<ulong> words, int length)
        {
            s_length = length;
            return new Word(words[0]);
        }

        public bool Equals(Word other) => _bits == other._bits;

        public override bool Equals(object? obj) => obj is Word other && Equals(other);

        public override int GetHashCode() => _bits.GetHashCode();
    }
}
