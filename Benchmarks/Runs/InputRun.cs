using BnGen.Diagrams;

namespace BnGen.Benchmarks;

/// <summary>A phenotype of networks with ever more free inputs, and its index beside an index of attractors.</summary>
internal static class InputRun
{
    private const string Markers = "fate=1";
    private const int Count = 1 << 15;
    private const int Rounds = 40;

    public static void Run()
    {
        // The first size would otherwise be timed before the JIT has optimised the library.
        Network<NetworkState> warmUp = Cascade(inputs: 30);
        Measure.Of(() => Solve(warmUp), seconds: 3);
        foreach (int inputs in new[] { 10, 20, 40, 60, 80, 100 })
            TimePhenotype(inputs);
        CompareIndexes(inputs: 10);
    }

    /// <summary>
    /// A cascade with an input at each stage, which in turn starts the signal and blocks it. Each stage has a loop that can keep
    /// it on, and the last drives a switch. So the fate depends on every input, and on the state as well.
    /// </summary>
    private static Network<NetworkState> Cascade(int inputs)
    {
        var rules = new List<string> { "fate, !rival", $"rival, !fate & !signal{inputs - 1}" };
        for (int i = 0; i < inputs; i++)
        {
            string sources = i == 0 ? "loop0" : $"signal{i - 1} | loop{i}";
            rules.Add($"input{i}, input{i}");
            rules.Add(i % 2 == 0 ? $"signal{i}, {sources} | input{i}" : $"signal{i}, ({sources}) & !input{i}");
            rules.Add($"loop{i}, signal{i}");
        }

        return new Network<NetworkState>("cascade", Network.Parse(string.Join('\n', rules)).Compiled.WithPreparedOrders(), []);
    }

    private static void TimePhenotype(int inputs)
    {
        Network<NetworkState> network = Cascade(inputs);
        var time = Measure.Of(() => Solve(network));
        Phenotype<NetworkState> phenotype = Solve(network);
        int weak = Nodes(phenotype, ControlMode.Existential);
        int strong = Nodes(phenotype, ControlMode.Absolute);
        Console.WriteLine($"{inputs} inputs, {network.Variables.Count} variables: {time} ({time.Memory}); "
            + $"the basins have {weak} and {strong} nodes; certain in {phenotype.CertainIn.Count} settings");
    }

    private static Phenotype<NetworkState> Solve(Network<NetworkState> network)
    {
        Phenotype<NetworkState> phenotype = network.Explore(new AnalysisOptions { Engine = Engine.Symbolic }).Phenotype(Markers);
        Measure.Agree(true, phenotype.StrongBasin.Count < phenotype.WeakBasin.Count);
        Measure.Agree(true, phenotype.CertainIn.Count < phenotype.PossibleIn.Count);
        return phenotype;
    }

    private static int Nodes<TState>(Target<TState> target, ControlMode mode)
        where TState : struct, IPackedState<TState>
    {
        Workbench diagrams = target.Dynamics.Analysis.Diagrams;
        return diagrams.Flatten(target.Goal.Basin(mode)).Nodes.Length;
    }

    // A phenotype that spells out a fixed point has that attractor's basin, so the two indexes answer the same question.
    private static void CompareIndexes(int inputs)
    {
        var network = new Network<QueryRun.Word>("cascade", Cascade(inputs).Compiled, []);
        Dynamics<QueryRun.Word> dynamics = network.Explore(new AnalysisOptions { Engine = Engine.Symbolic });
        ControlIndex<QueryRun.Word> ofAttractors = dynamics.Analyze().CreateIndex();
        Attractor<QueryRun.Word> attractor = ofAttractors.Attractors.MaxBy(point => Nodes(point, ControlMode.Existential))!;
        string values = string.Join(',', network.Variables.Zip(attractor.Pattern, (name, value) => $"{name}={value}"));
        Phenotype<QueryRun.Word> same = dynamics.Phenotype(values);
        Phenotype<QueryRun.Word> fate = dynamics.Phenotype(Markers);
        PhenotypeIndex<QueryRun.Word> ofPhenotypes = dynamics.CreateIndex([same, fate]);
        QueryRun.Word[] states = QueryRun.RandomStates(network, Count, dynamics.Analysis.Pins);

        int[] expected = TimeQueries("attractor index, a fixed point", attractor,
            i => ofAttractors.Distance(states[i], attractor), answers => ofAttractors.Distances(states, attractor, answers));
        Measure.Agree(true, expected.SequenceEqual(TimeFor("phenotype index, the same fixed point", same)));
        TimeFor($"phenotype index, {Markers}", fate);

        int[] TimeFor(string name, Phenotype<QueryRun.Word> target) => TimeQueries(name, target,
            i => ofPhenotypes.Distance(states[i], target), answers => ofPhenotypes.Distances(states, target, answers));
    }

    private static int[] TimeQueries(string name, Target<QueryRun.Word> target, Func<int, int> one, Action<int[]> all)
    {
        var singly = new int[Count];
        var batched = new int[Count];
        var single = Measure.Of(() =>
        {
            for (int i = 0; i < Count * Rounds; i++)
                singly[i % Count] = one(i % Count);
        });
        var batch = Measure.Of(() =>
        {
            for (int round = 0; round < Rounds; round++)
                all(batched);
        });
        Measure.Agree(true, singly.SequenceEqual(batched));
        Console.WriteLine($"{name}, {Nodes(target, ControlMode.Existential)} nodes: single {Rate(single)}, batch {Rate(batch)}");
        return singly;

        static string Rate(Measure measure) => $"{Count * Rounds / measure.Seconds / 1e6:0.0} M/s ({measure.Allocated} B)";
    }
}
