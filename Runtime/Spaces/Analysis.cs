using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Spaces;

/// <summary>
/// A network under one update mode and one set of pins, with the means to work on it. It knows no attractor. Every call of
/// the public face goes through <see cref="Run"/>.
/// </summary>
internal sealed class Analysis
{
    private readonly Lock _gate;

    public Analysis(CompiledNetwork network, AnalysisOptions options, Cube pins)
    {
        _gate = new Lock();
        Network = network;
        Options = options;
        Pins = pins;
        Whole = Subsystem.Outside(pins, network.Count);
        Meter = new Meter(options.Limits, options.Progress);
        Diagrams = new Workbench(network, new VariableOrders(network, Whole, Meter), Meter, options.Tuning);
        Engines = new EnginePolicy(network, options, Diagrams, Meter);
    }

    private Analysis(Analysis parent, Cube pins)
    {
        _gate = parent._gate;
        Network = parent.Network;
        Options = parent.Options;
        Pins = pins;
        Whole = Subsystem.Outside(pins, Network.Count);
        Meter = parent.Meter;
        Diagrams = parent.Diagrams;
        Engines = parent.Engines;
    }

    public CompiledNetwork Network { get; }

    public AnalysisOptions Options { get; }

    public Cube Pins { get; }

    /// <summary>The variables that are not pinned.</summary>
    public Subsystem Whole { get; }

    /// <summary>The inputs that are not pinned. A setting is a value for each.</summary>
    public int[] Inputs => field ??= Array.FindAll(Whole.Variables, Network.Model.IsInput);

    public Meter Meter { get; }

    public Workbench Diagrams { get; }

    public EnginePolicy Engines { get; }

    /// <summary>Runs one call, alone, under the limits and on a stack that is deep enough.</summary>
    public T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // A progress callback asks from inside a call, whose lock may be held by a thread that is waiting for this one.
        if (Meter.IsOwnThread)
            return RunDeep(work, cancellation);
        while (!_gate.TryEnter(millisecondsTimeout: 50))
            cancellation.ThrowIfCancellationRequested();
        try
        {
            return RunDeep(work, cancellation);
        }
        finally
        {
            Diagrams.Trim();
            _gate.Exit();
        }
    }

    /// <summary>The same network with further pins. The two share their limits and their means, and take turns.</summary>
    public Analysis WithPins(Cube more) => new(this, Pins.With(more));

    /// <summary>The same network with every variable outside a subsystem pinned to its value in the context.</summary>
    public Analysis Within(Subsystem system) => WithPins(new Cube(Bits.Except(Whole.Mask, system.Mask), system.Context));

    /// <summary>The same network with the inputs pinned to their values in a state, which can never leave that setting.</summary>
    public Analysis InSettingOf(ulong[] state) => WithPins(new Cube(Bits.Of(Network.Words, Inputs), state));

    /// <summary>Whether another analysis has the same states and transitions.</summary>
    public bool HasDynamicsOf(Analysis other) =>
        Network == other.Network && Options.Update == other.Options.Update && Pins.IsSameAs(other.Pins);

    /// <summary>The error for a state that does not exist under the pins.</summary>
    public ArgumentException AgainstPins(ReadOnlySpan<ulong> state, string parameter)
    {
        ulong[] words = Bits.Copy(state);
        return AgainstPin(Array.Find(Bits.Members(Pins.Mask), v => Bits.Get(words, v) != Bits.Get(Pins.Values, v)), parameter);
    }

    public ArgumentException AgainstPin(int variable, string parameter)
    {
        string name = Wording.Quote(Network.Model.Names[variable]);
        return new($"{name} is pinned to {Bits.Value(Pins.Values, variable)}, so a state must give it that value.", parameter);
    }

    private T RunDeep<T>(Func<T> work, CancellationToken cancellation)
    {
        try
        {
            return DeepStack.Run(Network.Count, () => Meter.Time(work, cancellation));
        }
        catch (OutOfMemoryException)
        {
            throw new LimitExceededException(
                Limit.Memory, "The machine ran out of memory below the memory limit. Pin inputs, or use a larger machine.");
        }
    }
}
