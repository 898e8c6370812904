using System.Reflection;
using System.Runtime.InteropServices;
using BnGen.CompilerServices;
using BnGen.Kernels;

namespace BnGen.Testing;

/// <summary>A generated class, reached through states written as text.</summary>
internal abstract class Generated
{
    public abstract Network Network { get; }

    public static Generated In(Assembly assembly, string name)
    {
        Type type = assembly.GetType(name, throwOnError: true)!;
        return (Generated)Activator.CreateInstance(
            typeof(Typed<,>).MakeGenericType(type.GetNestedType("State")!, type.GetNestedType("Variable")!), type)!;
    }

    /// <summary>Each variable's rule as a truth table, in the order of the states' numbers.</summary>
    public string[] Tables()
    {
        int count = Network.Variables.Count;
        string[] steps = [.. Enumerable.Range(0, 1 << count)
            .Select(state => Step(string.Concat(Enumerable.Range(0, count).Select(v => state >> v & 1))))];
        return [.. Enumerable.Range(0, count).Select(v => string.Concat(steps.Select(step => step[v])))];
    }

    public abstract string Step(string state);

    /// <summary>
    /// Holds every scalar method and each width of the sliced update against a reference for one variable's update.
    /// </summary>
    public abstract void CheckKernels(Func<string, int, string> update, int seed, int states);

    public abstract void CheckAnalysis(BruteForce truth);

    public abstract void CheckHolds(BruteHolds brute, int seed);

    /// <summary>The bytes that the kernels, the queries and the simulations allocate.</summary>
    public abstract long Allocations();

    private sealed class Typed<TState, TVariable>(Type type) : Generated
        where TState : unmanaged, IPackedState<TState>
        where TVariable : struct, Enum
    {
        private readonly Network<TState> _network = (Network<TState>)type.GetProperty("Network")!.GetValue(null)!;
        private readonly TVariable[] _variables = Enum.GetValues<TVariable>();
        private readonly Func<ReadOnlySpan<char>, TState> _parse = Method<Func<ReadOnlySpan<char>,
        TState>>(typeof(TState), "Parse");
        private readonly Func<TState, TState> _step = Method<Func<TState, TState>>(type, "Step");
        private readonly Func<TState, TVariable, TState> _update = Method<Func<TState, TVariable, TState>>(type, "Update");
        private readonly Func<TState, bool> _isFixedPoint = Method<Func<TState, bool>>(type, "IsFixedPoint");
        private readonly Func<TState, Span<TState>, int> _successors = Method<Func<TState, Span<TState>,
        int>>(type, "Successors");
        private readonly Func<TState, Span<TState>, int> _predecessors = Method<Func<TState, Span<TState>,
        int>>(type, "Predecessors");

        public override Network Network => _network;

        public override string Step(string state) => _step(_parse(state)).ToString()!;

        public override void CheckKernels(Func<string, int, string> update, int seed, int states)
        {
            CheckCubeKernel(seed);
            var random = new Random(seed);
            int[] all = [.. Enumerable.Range(0, _variables.Length)];
            string[] texts = [.. Enumerable.Range(0, states)
                .Select(i => string.Concat(all.Select(_ => random.Next(4) <= i % 3 ? '1' : '0')))];
            var found = new TState[all.Length];
            foreach (string text in texts)
            {
                TState state = _parse(text);
                string[] updated = Array.ConvertAll(all, v => update(text, v));
                Assert.Equal(string.Concat(all.Select(v => updated[v][v])), Step(text));
                Assert.Equal(updated, _variables.Select(variable => _update(state, variable).ToString()));
                Assert.Equal(updated.All(text.Equals), _isFixedPoint(state));
                Assert.Equal(
                    updated.Where(next => next != text), found[.._successors(state, found)].Select(next => next.ToString()));
                Assert.Equal(
                    all.Select(v => (v, Before: $"{text[..v]}{(char)(text[v] ^ 1)}{text[(v + 1)..]}"))
                        .Where(edge => update(edge.Before, edge.v) == text).Select(edge => edge.Before),
                    found[.._predecessors(state, found)].Select(before => before.ToString()));
            }

            foreach (int width in new[] { 64, 128, 256, 512 })
            {
                var population = _network.CreateSimulator(
                    new AnalysisOptions { Update = UpdateMode.Synchronous, VectorBits = width }).CreatePopulation(600);
                TState[] members = [.. Enumerable.Range(0, 600).Select(i => _parse(texts[i % texts.Length]))],
                after = new TState[600];
                population.CopyFrom(members);
                population.Run(1);
                population.CopyTo(after);
                Assert.Equal(members.Select(_step), after);
            }
        }

        public override void CheckAnalysis(BruteForce truth)
        {
            foreach (int width in new[] { 64, 128, 256, 512 })
                Agreement.CheckLandscape(
                    _network.Analyze(truth.Options with { Engine = Engine.Dense, BlockWise = false, VectorBits = width }), truth);
            Agreement.CheckLandscape(_network.Analyze(truth.Options with { Engine = Engine.Symbolic }), truth);
            Landscape<TState> landscape = _network.Analyze(truth.Options);
            Agreement.CheckLandscape(landscape, truth);
            if (truth.States.Length > 256 || truth.Attractors.Count > 12)
                return;
            var brute = new BruteControl(truth, new ControlOptions());
            Agreement.CheckControl(landscape.FullControl(), brute, brute.Controls(truth.Attractors, truth.Weak));
            IndexAgreement.Check(landscape.CreateIndex(), truth);
        }

        public override void CheckHolds(BruteHolds brute, int seed)
        {
            Assert.Same(_network.Compiled.Kernel, _network.Compiled.CubeKernel);
            new HoldAgreement<TState>(_network.Explore(brute.Wild.Options), brute, new Random(seed)).CheckProblems();
        }

        public override long Allocations()
        {
            ControlIndex<TState> index = _network.Analyze().CreateIndex();
            Simulator<TState> simulator = _network.CreateSimulator();
            Population<TState> cells = simulator.CreatePopulation(700),
            clocked = _network.CreateSimulator(new AnalysisOptions { Update = UpdateMode.Synchronous }).CreatePopulation(700);
            TState[] states = new TState[700], toggles = new TState[700];
            var (numbers, answers, target) = (new int[700], new bool[700], index.Attractors[^1]);
            return Agreement.Allocated(() =>
            {
                TState state = simulator.Run(_update(_step(default), _variables[^1]), 10, seed: 1);
                numbers[0] = _successors(state, states) + _predecessors(state, states)
                    + (_isFixedPoint(state) ? 1 : 0) + state.GetHashCode();
                cells.CopyFrom(states);
                cells.Run(3);
                clocked.Run(3);
                cells.CopyTo(states);
                numbers[0] = index.Distance(state, target) + index.Reachable(state, numbers)
                    + (index.CommittedTo(state)?.Index ?? 0);
                answers[0] = index.CanReach(index.BestToggles(state, target, ControlMode.Absolute), target);
                index.Distances(states, target, numbers);
                index.CommittedTo(states, numbers);
                index.CanReach(states, target, answers);
                index.BestToggles(states, target, toggles);
            });
        }

        private static T Method<T>(Type owner, string name)
            where T : Delegate => owner.GetMethod(name)!.CreateDelegate<T>();

        // Against the interpreted three-valued kernel, in place and from one span to another.
        private void CheckCubeKernel(int seed)
        {
            CompiledNetwork network = _network.Compiled;
            var random = new Random(seed);
            Vector<ulong>[] cubes = RandomLanes(2 * network.Count), moving = RandomLanes(network.Count), growing = RandomLanes(1);
            Assert.Equal(Results(new InterpretedCubeKernel(network)), Results(network.CubeKernel));

            Vector<ulong>[] Results(ICubeKernel kernel)
            {
                Vector<ulong>[] inPlace = [.. cubes], apart = new Vector<ulong>[cubes.Length];
                Vector<ulong> first = kernel.Update(inPlace, inPlace, moving, growing[0]);
                Vector<ulong> second = kernel.Update(cubes, apart, moving, growing[0]);
                return [first, second, .. inPlace, .. apart];
            }

            Vector<ulong>[] RandomLanes(int count)
            {
                var lanes = new Vector<ulong>[count];
                random.NextBytes(MemoryMarshal.AsBytes(lanes.AsSpan()));
                return lanes;
            }
        }
    }
}
