using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Reach;

/// <summary>What is known of the trajectories from a cube to a state.</summary>
/// <param name="Exists">Whether there is one, or null if the search was cut short.</param>
/// <param name="Start">Where one starts, if there is one.</param>
/// <param name="Visited">The states that the search took. There are none if the corridor was closed.</param>
internal readonly record struct Verdict(bool? Exists, ulong[]? Start, long Visited);

/// <summary>Decides whether a state of a subsystem can be reached asynchronously, with no set of states.</summary>
internal sealed class Reachability(Subsystem system, Flip[] flips, Meter meter)
{
    /// <summary>A corridor has a bit for each two literals, and is built thousands of times.</summary>
    private const int MostVariables = 2000;

    private const int MostStatesAtFirst = 300;

    private static readonly Verdict Closed = new(Exists: false, Start: null, Visited: 0);

    private readonly Dictionary<ulong[], Approach> _approaches = new(Bits.Equality);

    public Subsystem System => system;

    /// <summary>Null if the subsystem or one of its rules is too large.</summary>
    public static Reachability? Of(CompiledNetwork network, Subsystem system, Meter meter) =>
        system.Variables.Length <= MostVariables && Flip.AllOf(network, system, meter) is { } flips
            ? new Reachability(system, flips, meter)
            : null;

    /// <summary>Asks whether some state of a cube can reach a goal, and searches at most so many states for the answer.</summary>
    public Verdict Ask(Cube from, ulong[] goal, long mostStates)
    {
        if (!_approaches.TryGetValue(goal, out Approach? approach))
        {
            approach = ApproachTo(goal);
            _approaches.Add(goal, approach);
        }

        // Most trajectories are found at once, with what is known of the goal alone.
        ulong[] start = Flip.LiteralsOf(from, system);
        if (!approach.Corridor.Admits(start))
            return Closed;
        if (Search(approach.Corridor, approach.Plan, start, Math.Min(mostStates, MostStatesAtFirst)) is { Exists: true } quick)
            return quick;
        if (approach.Corridor.From(start, approach.Goal) is not { } corridor)
            return Closed;
        if (mostStates == 0)
            return default;
        return Search(corridor, new RelaxedPlan(corridor.Flips, approach.Goal, 2 * system.Variables.Length), start, mostStates);
    }

    private Approach ApproachTo(ulong[] goal)
    {
        int count = system.Variables.Length;
        meter.Require((_approaches.Count + 1L) * ((count * count / 2) + (64L * flips.Length)));
        ulong[] literals = Flip.LiteralsOf(new Cube(system.Mask, goal), system);
        var corridor = Corridor.Towards(literals, flips, count, meter);
        return new Approach(literals, corridor, new RelaxedPlan(corridor.Flips, literals, 2 * count));
    }

    private Verdict Search(Corridor corridor, RelaxedPlan plan, ulong[] start, long mostStates)
    {
        var search = new PathSearch(corridor, plan, start, meter);
        bool? exists = search.Run(mostStates);
        return new Verdict(exists, search.Start is { } literals ? StateOf(literals) : null, search.Visited);
    }

    private ulong[] StateOf(ulong[] literals)
    {
        ulong[] state = Bits.Copy(system.Context);
        foreach (var (place, v) in system.Variables.Index())
            Bits.Set(state, v, Bits.Get(literals, (2 * place) + 1));
        return state;
    }

    /// <summary>What every question about one goal shares.</summary>
    private sealed record Approach(ulong[] Goal, Corridor Corridor, RelaxedPlan Plan);
}
