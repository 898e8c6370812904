using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Spaces;

/// <summary>What a landscape knows, apart from the type of its states. Work on it goes through <see cref="Run"/>.</summary>
internal sealed class Analysis
{
    private readonly Lock _gate = new();

    public Analysis(CompiledNetwork network, AnalysisOptions options, Cube pins)
    {
        Network = network;
        Options = options;
        Pins = pins;
        Whole = Subsystem.Outside(pins, network.Count);
        Meter = new Meter(options.Limits, options.Progress);
        Diagrams = new Workbench(network, new VariableOrders(network, Whole, Meter), Meter, options.Tuning);
        Engines = new EnginePolicy(network, options, Diagrams, Meter);
    }

    public CompiledNetwork Network { get; }

    public AnalysisOptions Options { get; }

    public Cube Pins { get; }

    /// <summary>The variables that are not pinned.</summary>
    public Subsystem Whole { get; }

    public Meter Meter { get; }

    public Workbench Diagrams { get; }

    public EnginePolicy Engines { get; }

    public List<Component> Components { get; } = [];

    /// <summary>The components that have more than one attractor. An attractor of the network is a choice in each.</summary>
    public List<Component> Multistable { get; } = [];

    /// <summary>Runs one call, alone, under the limits and on a stack that is deep enough.</summary>
    public T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        while (!_gate.TryEnter(millisecondsTimeout: 50))
            cancellation.ThrowIfCancellationRequested();
        try
        {
            Meter.Start(cancellation);
            return DeepStack.Run(Network.Count, work);
        }
        catch (OutOfMemoryException)
        {
            throw new LimitExceededException(
                Limit.Memory, "The machine ran out of memory below the memory limit. Pin inputs, or use a larger machine.");
        }
        finally
        {
            Diagrams.Trim();
            _gate.Exit();
        }
    }

    /// <summary>
    /// Finds the attractors of each component. Synchronous components stay together, since they differ by phase.
    /// </summary>
    public Analysis FindAttractors()
    {
        int[] free = Whole.Variables;
        List<int[]> groups = Options is { BlockWise: true, Update: UpdateMode.Asynchronous }
            ? Graph.Independent(Network.Rules.Influence(free, Whole.Context, Whole.Mask))
                .ConvertAll(group => Array.ConvertAll(group, i => free[i]))
            : free.Length > 0 ? [free] : [];
        List<int[]>[] blocks = BlocksOf(groups);
        for (int i = 0; i < groups.Count; i++)
            Add(new Component(this, new Subsystem(groups[i], Pins.Values), blocks[i], null));
        return this;
    }

    public void Add(Component component)
    {
        Components.Add(component);
        if (component.Attractors.Count == 1)
            return;
        component.Slot = Multistable.Count;
        Multistable.Add(component);
    }

    /// <summary>Shares the network's blocks out among groups of its free variables.</summary>
    public List<int[]>[] BlocksOf(List<int[]> groups)
    {
        var groupOf = new int[Network.Count];
        var blocks = new List<int[]>[groups.Count];
        for (int i = 0; i < groups.Count; i++)
        {
            blocks[i] = [];
            foreach (int v in groups[i])
                groupOf[v] = i + 1;
        }

        foreach (int[] block in Network.Blocks)
        {
            for (int[] rest = Array.FindAll(block, v => groupOf[v] > 0); rest.Length > 0;)
            {
                int group = groupOf[rest[0]];
                blocks[group - 1].Add(Array.FindAll(rest, v => groupOf[v] == group));
                rest = Array.FindAll(rest, v => groupOf[v] != group);
            }
        }

        return blocks;
    }

    /// <summary>The product of a set from each of some components, with the pins.</summary>
    public Region Product(List<Component> components, Func<Component, Region> regionOf)
    {
        ulong[] mask = Bits.Copy(Pins.Mask), values = Bits.Copy(Pins.Values);
        var factors = new List<Factor>();
        foreach (Component component in components)
        {
            Region region = regionOf(component);
            Bits.Assign(mask, region.Cube.Mask, region.Cube.Mask);
            Bits.Assign(values, region.Cube.Mask, region.Cube.Values);
            factors.AddRange(region.Factors);
        }

        return new Region(new Cube(mask, values), [.. factors]);
    }

    /// <summary>The error for a state that does not exist under the pins.</summary>
    public ArgumentException AgainstPins(ReadOnlySpan<ulong> state, string parameter)
    {
        ulong[] words = Bits.Copy(state);
        int v = Array.Find(Bits.Members(Pins.Mask), v => Bits.Get(words, v) != Bits.Get(Pins.Values, v));
        return new ArgumentException(
            $"{Wording.Quote(Network.Model.Names[v])} is pinned to {Bits.Value(Pins.Values, v)}, so a state must give it "
                + "that value.", parameter);
    }
}
