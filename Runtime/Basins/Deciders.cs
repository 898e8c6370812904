using BnGen.Attractors;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Basins;

/// <summary>
/// The variables that decide each basin of a setting. If D is closed under ancestors and no other attractor has A's
/// projection on D, a state can reach A exactly when its projection can reach A's.
/// </summary>
internal sealed class Deciders
{
    /// <summary>Widening a goal compares it with every other attractor, and pays only where reachability is costly.</summary>
    private const int LeastWidened = 24;
    private const int MostRivals = 256;

    private readonly CompiledNetwork _network;
    private readonly Setting _setting;
    private readonly bool _decompose;
    private readonly int[] _moving;
    private readonly int[][] _graph;
    private readonly int[] _downstreamFirst;
    private readonly Dictionary<LocalAttractor, List<int>> _telling = [];

    public Deciders(CompiledNetwork network, Subsystem component, Setting setting, bool decompose)
    {
        (_network, _setting, _decompose) = (network, setting, decompose);
        ulong[] moving = setting.Moving(component, out ulong[] state);
        _moving = Bits.Members(moving);
        _graph = network.Rules.Influence(_moving, state, moving);
        List<int[]> blocks = decompose ? Graph.StronglyConnected(_graph) : [];
        _downstreamFirst = [.. Enumerable.Reverse(blocks)
            .SelectMany(block => Array.ConvertAll(block, place => _moving[place]).OrderBy(v => network.Targets[v].Length))];
        if (decompose)
            TellApart(blocks);
        System = new Subsystem(decompose ? Closure(_telling.Values.SelectMany(places => places)) : _moving, state);
    }

    /// <summary>The variables that decide any of the basins.</summary>
    public Subsystem System { get; }

    public int[] Of(LocalAttractor attractor) => _decompose ? Closure(_telling[attractor]) : _moving;

    /// <summary>
    /// A cube over the deciding variables with the attractor's basin: the widest trap space that is found to hold no
    /// other attractor, or else one state. Starting from more states keeps the diagrams on the way smaller.
    /// </summary>
    public Cube Goal(LocalAttractor attractor, int[] deciding)
    {
        ulong[] scope = Bits.Of(_network.Words, deciding), state = Bits.Copy(System.Context);
        Bits.Assign(state, scope, attractor.Least);
        if (!_decompose || deciding.Length < LeastWidened || _setting.Attractors.Count > MostRivals)
            return new Cube(scope, state);

        var trap = new TrapSpace(
            _network, state, scope, Bits.Of(_network.Words, _moving), _setting.Attractors.FindAll(other => other != attractor));
        if (!trap.Enclose(attractor.Pattern, deciding))
            return new Cube(scope, state);
        foreach (int v in _downstreamFirst)
            trap.TryFree(v);
        return trap.Cube;
    }

    // Splits the attractors by their patterns, upstream first, and notes for each the variables at which its group split.
    private void TellApart(List<int[]> blocks)
    {
        List<List<LocalAttractor>> groups = [_setting.Attractors];
        foreach (LocalAttractor attractor in _setting.Attractors)
            _telling[attractor] = [];
        foreach (int place in blocks.SelectMany(block => block))
        {
            int v = _moving[place];
            for (int i = groups.Count - 1; i >= 0; i--)
            {
                List<LocalAttractor> group = groups[i];
                Truth first = group[0].Pattern[v];
                if (group.TrueForAll(attractor => attractor.Pattern[v] == first))
                    continue;
                group.ForEach(attractor => _telling[attractor].Add(place));
                groups[i] = groups[^1];
                groups.RemoveAt(groups.Count - 1);
                groups.AddRange(group.GroupBy(attractor => (int)attractor.Pattern[v]).Select(part => part.ToList())
                    .Where(part => part.Count > 1));
            }
        }

        // Attractors with one pattern still differ on the feedback loops, since what lies below all feedback only follows.
        int[] feedback = [.. blocks.Where(block => block.Length > 1 || _graph[block[0]].Contains(block[0]))
            .Select(block => block[0])];
        foreach (LocalAttractor attractor in groups.SelectMany(group => group))
            _telling[attractor].AddRange(feedback);
    }

    private int[] Closure(IEnumerable<int> places)
    {
        var inside = new ulong[_network.Words];
        var work = new Stack<int>(places);
        while (work.TryPop(out int place))
        {
            if (Bits.Get(inside, _moving[place]))
                continue;
            Bits.Flip(inside, _moving[place]);
            foreach (int regulator in _graph[place])
                work.Push(regulator);
        }

        return Bits.Members(inside);
    }
}
