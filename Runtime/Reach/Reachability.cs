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

    public Subsystem System => system;

    /// <summary>Null if the subsystem or one of its rules is too large.</summary>
    public static Reachability? Of(CompiledNetwork network, Subsystem system, Meter meter) =>
        system.Variables.Length <= MostVariables && Flip.AllOf(network, system, meter) is { } flips
            ? new Reachability(system, flips, meter)
            : null;

    /// <summary>Asks whether some state of a cube can reach a goal, and searches at most so many states for the answer.</summary>
    public Verdict Ask(Cube from, ulong[] goal, long mostStates)
    {
        int count = system.Variables.Length;
        ulong[] start = Flip.LiteralsOf(from, system), end = Flip.LiteralsOf(new Cube(system.Mask, goal), system);
        if (Corridor.Between(start, end, flips, count, meter) is not { } corridor)
            return new Verdict(Exists: false, Start: null, Visited: 0);
        if (mostStates == 0)
            return default;

        var search = new PathSearch(corridor, start, end, count, meter);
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
}
