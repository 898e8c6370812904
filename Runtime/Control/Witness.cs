using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>Finds asynchronous trajectories into a target, in one component.</summary>
/// <param name="analysis">The analysis.</param>
/// <param name="system">The component's variables.</param>
/// <param name="goals">The target's attractors in the component.</param>
/// <param name="basin">Their weak basin.</param>
/// <param name="leaning">The values that a walk prefers.</param>
internal sealed class Witness(Analysis analysis, Subsystem system, Region[] goals, Region basin, Cube leaning)
{
    private const int WalkStepsPerVariable = 2000;

    /// <summary>The variables to update in turn, from a state of the basin.</summary>
    public List<int> From(ulong[] start) =>
        Walk(start, (long)WalkStepsPerVariable * system.Variables.Length)
            ?? analysis.Diagrams.Run(workspace => Search(workspace, start));

    /// <summary>
    /// A random walk that stays in the basin, leans towards the target's values and erases its own loops. It is quick
    /// on almost any network, but may take exponentially long, so it gives up after a while.
    /// </summary>
    public List<int>? Walk(ulong[] start, long steps)
    {
        var random = new SplitMix(1);
        var path = new List<int>();
        List<ulong[]> visited = [start];
        var places = new Dictionary<ulong[], int>(Bits.Equality) { [start] = 0 };
        List<int> moves = [], towards = [];
        for (ulong[] state = start; !IsInGoal(state); state = visited[^1])
        {
            if (steps-- == 0)
                return null;
            analysis.Meter.Check();
            state = Bits.Copy(state);
            moves.Clear();
            moves.AddRange(system.Variables.Where(v => CanMove(state, v) && StaysIn(state, v, basin.Contains)));
            towards.Clear();
            towards.AddRange(moves.Where(v => leaning[v] == (Bits.Get(state, v) ? Truth.False : Truth.True)));
            List<int> choices = towards.Count > 0 && random.Next(16) > 0 ? towards : moves;
            path.Add(choices[random.Next(choices.Count)]);
            Bits.Flip(state, path[^1]);
            if (places.TryAdd(state, visited.Count))
            {
                visited.Add(state);
                continue;
            }

            int keep = places[state];
            path.RemoveRange(keep, path.Count - keep);
            for (; visited.Count > keep + 1; visited.RemoveAt(visited.Count - 1))
                places.Remove(visited[^1]);
        }

        return path;
    }

    /// <summary>Grows the target backwards one variable's moves at a time until it holds the state, then retraces that.</summary>
    public List<int> Search(Workspace workspace, ulong[] start)
    {
        DiagramStore store = workspace.Store;
        List<DiagramStore.Root> layers = [store.Protect(workspace.Union(goals))];
        List<int> movers = [-1];
        for (int i = 0; !workspace.Contains(layers[^1].Node, start); i = (i + 1) % system.Variables.Length)
        {
            store.Reclaim();
            int v = system.Variables[i];
            int grown = workspace.Saturation.Fire(layers[^1].Node, workspace.Guard(system, v), workspace.LevelOf(v));
            if (grown == layers[^1].Node)
                continue;
            layers.Add(store.Protect(grown));
            movers.Add(v);
        }

        var path = new List<int>();
        ulong[] state = Bits.Copy(start);
        for (int layer = layers.Count - 1; layer > 0; layer--)
        {
            if (workspace.Contains(layers[layer - 1].Node, state))
                continue;
            path.Add(movers[layer]);
            Bits.Flip(state, movers[layer]);
        }

        layers.ForEach(layer => layer.Dispose());
        return path;
    }

    private static bool StaysIn(ulong[] state, int variable, Func<ReadOnlySpan<ulong>, bool> contains)
    {
        Bits.Flip(state, variable);
        bool stays = contains(state);
        Bits.Flip(state, variable);
        return stays;
    }

    private bool CanMove(ulong[] state, int variable) =>
        analysis.Network.Kernel.Rule(variable, state) != Bits.Get(state, variable);

    private bool IsInGoal(ulong[] state) => Array.Exists(goals, goal => goal.Contains(state));
}
