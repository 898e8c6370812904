using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>A pair of the whole network. It has no source attractor if the control starts from a given state.</summary>
internal sealed record Journey(WholeAttractor? Source, Goal Target);

/// <summary>
/// Sources and targets of a network, cut into demands on parts that share no variable. Basins are products, so a pair is
/// served exactly when each part serves its share, and the parts' solutions unite.
/// </summary>
internal abstract class ControlProblem(Analysis analysis, ToggleRules rules)
{
    public Analysis Analysis => analysis;

    public ToggleRules Rules => rules;

    /// <summary>All the parts of the network, those that need no control included.</summary>
    public abstract IEnumerable<Part> Parts { get; }

    /// <summary>Every pair whose source is not its target.</summary>
    public abstract IEnumerable<Journey> Journeys { get; }

    /// <summary>A bound on the number of pairs: it counts those whose source is their target.</summary>
    public abstract BigInteger PairCount { get; }

    /// <summary>Whether there may be no solution. Otherwise the set of all variables is one.</summary>
    public virtual bool MayBeImpossible => rules.IsRestricted;

    /// <summary>The demands, of which there is at most one for each part.</summary>
    public abstract List<Demand> Demands();

    /// <summary>A pair of the network whose share in a demand is this pair.</summary>
    public abstract Journey JourneyOf(int demand, Pair pair);

    /// <summary>The cheapest move of a pair under some rules, or null if they allow none.</summary>
    public abstract Move? Serve(Journey journey, ToggleRules allowed);
}
