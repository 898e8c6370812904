using BenchmarkDotNet.Attributes;
using BnGen.Core;

namespace BnGen.Benchmarks;

/// <summary>
/// One update of a random state, and of a random variable. Each derived class calls its generated methods directly.
/// </summary>
[CategoriesColumn]
public abstract class Updates<TState>
    where TState : struct, IPackedState<TState>
{
    /// <summary>More states than a branch predictor can learn by heart.</summary>
    private const int Count = 1 << 15;

    private const int SlicedSteps = 16;

    private readonly TreeInterpreter _interpreter;
    private readonly ulong[][] _words;
    private readonly ulong[] _next;
    private readonly Population<TState> _population;

    protected Updates(Network<TState> network)
    {
        var random = new Random(1);
        States = QueryRun.RandomStates(network, Count, Cube.Everything(network.Compiled.Words));
        Variables = Array.ConvertAll(States, _ => random.Next(network.Variables.Count));
        _interpreter = new TreeInterpreter(network.Compiled.Model);
        _words = Array.ConvertAll(States, state => network.WordsOf(in state).ToArray());
        _next = new ulong[network.Compiled.Words];
        _population = network.CreateSimulator(new AnalysisOptions { Update = UpdateMode.Synchronous }).CreatePopulation(Count);
        _population.CopyFrom(States);
    }

    private TState[] States { get; }

    private int[] Variables { get; }

    private TState[] Results { get; } = new TState[Count];

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    [BenchmarkCategory("Step")]
    public void InterpretedStep()
    {
        foreach (ulong[] state in _words)
            _interpreter.Step(state, _next);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    [BenchmarkCategory("Step")]
    public void GeneratedStep() => StepAll(States, Results);

    [Benchmark(OperationsPerInvoke = Count * SlicedSteps)]
    [BenchmarkCategory("Step")]
    public void SlicedStep() => _population.Run(SlicedSteps);

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    [BenchmarkCategory("Update")]
    public void InterpretedUpdate()
    {
        for (int i = 0; i < Count; i++)
            _interpreter.Update(_words[i], Variables[i], _next);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    [BenchmarkCategory("Update")]
    public void GeneratedUpdate() => UpdateAll(States, Variables, Results);

    protected abstract void StepAll(TState[] states, TState[] results);

    protected abstract void UpdateAll(TState[] states, int[] variables, TState[] results);
}

public class MyeloidUpdates() : Updates<Myeloid.State>(Myeloid.Network)
{
    protected override void StepAll(Myeloid.State[] states, Myeloid.State[] results)
    {
        for (int i = 0; i < states.Length; i++)
            results[i] = Myeloid.Step(states[i]);
    }

    protected override void UpdateAll(Myeloid.State[] states, int[] variables, Myeloid.State[] results)
    {
        for (int i = 0; i < states.Length; i++)
            results[i] = Myeloid.Update(states[i], (Myeloid.Variable)variables[i]);
    }
}

public class TissueUpdates() : Updates<Tissue.State>(Tissue.Network)
{
    protected override void StepAll(Tissue.State[] states, Tissue.State[] results)
    {
        for (int i = 0; i < states.Length; i++)
            results[i] = Tissue.Step(states[i]);
    }

    protected override void UpdateAll(Tissue.State[] states, int[] variables, Tissue.State[] results)
    {
        for (int i = 0; i < states.Length; i++)
            results[i] = Tissue.Update(states[i], (Tissue.Variable)variables[i]);
    }
}

public class Random300Updates() : Updates<Random300.State>(Random300.Network)
{
    protected override void StepAll(Random300.State[] states, Random300.State[] results)
    {
        for (int i = 0; i < states.Length; i++)
            results[i] = Random300.Step(states[i]);
    }

    protected override void UpdateAll(Random300.State[] states, int[] variables, Random300.State[] results)
    {
        for (int i = 0; i < states.Length; i++)
            results[i] = Random300.Update(states[i], (Random300.Variable)variables[i]);
    }
}
