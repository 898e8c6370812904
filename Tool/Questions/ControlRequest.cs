namespace BnGen.Tool;

/// <summary>A control problem, and what to find out about it besides its minimum sets.</summary>
internal sealed record ControlRequest(ControlQuestion Question, ControlOptions Options)
{
    public const int DefaultMostSets = 100;
    public const int DefaultMostInMatrix = 100;

    /// <summary>What to say about the attractors if they can be numbered, or null for nothing.</summary>
    public ListRequest? Overview { get; init; }

    /// <summary>Whether the output cannot do without a list of all the attractors.</summary>
    public bool NeedsEveryAttractor { get; init; }

    /// <summary>Whether a phenotype that no attractor matches means that no control exists. Otherwise it is bad input.</summary>
    public bool AllowsAbsentPhenotype { get; init; }

    public IReadOnlyList<string>? Proposed { get; init; }

    public int MostSets { get; init; } = DefaultMostSets;

    /// <summary>The most attractors for which the distances are computed, or null if they are not wanted.</summary>
    public int? MostInMatrix { get; init; }

    /// <summary>The pairs are shown if there are no more than this.</summary>
    public int MostPairs { get; init; }

    public bool WithWitness { get; init; }

    public bool WithMinimal { get; init; }

    public bool WithBlocks { get; init; }
}
