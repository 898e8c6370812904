using BnGen.Core;

namespace BnGen;

/// <summary>How a state moves.</summary>
public enum UpdateMode
{
    /// <summary>One variable whose rule disagrees with its value flips. Any of them may be next.</summary>
    Asynchronous,

    /// <summary>All variables take their rules' values at once.</summary>
    Synchronous,
}

/// <summary>How sets of states are held. The answers are the same.</summary>
public enum Engine
{
    /// <summary>Whichever is quicker, chosen for each part of the network.</summary>
    Automatic,

    /// <summary>One bit a state, for up to 32 variables at once.</summary>
    Dense,

    /// <summary>Decision diagrams.</summary>
    Symbolic,
}

/// <summary>What to analyse, and how.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The update mode, asynchronous by default.</summary>
    public UpdateMode Update
    {
        get;
        init => field = value is UpdateMode.Asynchronous or UpdateMode.Synchronous
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Update));
    }

    /// <summary>Variables that hold one value in every state. Their rules are ignored and they are never toggled.</summary>
    public IReadOnlyDictionary<string, bool> Pins { get; init; } = new Dictionary<string, bool>();

    /// <summary>If set, pins every input that <see cref="Pins"/> leaves out to this value.</summary>
    public bool? Inputs { get; init; }

    /// <summary>Whether to decompose the network, as is the default. The whole-network method gives the same answers.</summary>
    public bool BlockWise { get; init; } = true;

    /// <summary>The representation of sets, chosen automatically by default.</summary>
    public Engine Engine
    {
        get;
        init => field = value is >= Engine.Automatic and <= Engine.Symbolic
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Engine));
    }

    /// <summary>The most threads that sweep a dense set or try holds, one a core by default.</summary>
    public int Threads
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Threads), value, "There must be a thread.");
    } = Environment.ProcessorCount;

    /// <summary>The limits on memory, time and attractors.</summary>
    public AnalysisLimits Limits { get; init; } = new();

    /// <summary>
    /// Receives reports during this call and later ones on the landscape, on the thread that does the work. It may use the
    /// landscape, but must not wait for another thread that does.
    /// </summary>
    public IProgress<AnalysisProgress>? Progress { get; init; }

    internal int VectorBits { get; init; } = Lanes.Widest;

    internal Tuning Tuning { get; init; } = new();
}
