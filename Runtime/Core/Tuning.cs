namespace BnGen.Core;

/// <summary>Where the algorithms change from one method to another. No value changes an answer, so tests vary them all.</summary>
internal sealed record Tuning
{
    /// <summary>The steps after which a second variable order joins in.</summary>
    public long HeadStart { get; init; } = 1_000_000;

    /// <summary>Whether a diagram store frees nodes at every chance, and not only when it is large.</summary>
    public bool AlwaysReclaims { get; init; }

    /// <summary>So few candidates for attractors that a walk from each is always quicker than moving them all at once.</summary>
    public int MostWalkedAtFirst { get; init; } = 200;

    /// <summary>Candidates are moved at once only while they are more than this for each node of their diagram.</summary>
    public int MostWalkedPerNode { get; init; } = 4;

    /// <summary>Past this many candidates, a walk from each costs more than backward reachability.</summary>
    public int MostWalked { get; init; } = 100_000;

    /// <summary>The checks of the meter, under a second's worth, after which an unfinished set is done without.</summary>
    public long Patience { get; init; } = 3000;

    /// <summary>A search for one trajectory gives up after this many states.</summary>
    public long MostStatesSearched { get; init; } = 1_000_000;

    /// <summary>Widening a goal compares it with every other attractor, and pays only from this many variables on.</summary>
    public int LeastWidened { get; init; } = 24;

    /// <summary>With up to this many free inputs in one part, listing settings is quicker than carrying sets of them.</summary>
    public int MostInputsListed { get; init; } = 10;

    /// <summary>Whether holds are propagated and walked before the diagrams get them.</summary>
    public bool FiltersHolds { get; init; } = true;

    /// <summary>The one method by which the diagrams judge a hold, by its number, or null for whichever is quicker.</summary>
    public int? HoldMethod { get; init; }

    /// <summary>The holds that a thread takes at a time. Further threads join in only if there are more.</summary>
    public int HoldsPerChunk { get; init; } = 8192;

    /// <summary>The rows of a screen that are answered together, before any of them is handed out.</summary>
    public int RowsPerChunk { get; init; } = 2048;
}
