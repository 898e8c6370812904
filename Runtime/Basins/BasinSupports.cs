using BnGen.Attractors;
using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>
/// The support of each basin of a compartment: the variables that it depends on. If D is closed under ancestors and no
/// other attractor has A's projection on D, a state can reach A exactly when its projection can reach A's.
/// </summary>
internal sealed class BasinSupports
{
    /// <summary>Widening a goal compares it with every other attractor.</summary>
    private const int MostRivals = 256;

    private readonly CompiledNetwork _network;
    private readonly Compartment _compartment;
    private readonly bool _decompose;
    private readonly int[] _moving;
    private readonly int[][] _graph;
    private readonly int _leastWidened;
    private readonly Dictionary<LocalAttractor, List<int>> _telling = [];
    private int[] _downstreamFirst = [];

    private BasinSupports(Analysis analysis, Compartment compartment, Subsystem moving)
    {
        _network = analysis.Network;
        _compartment = compartment;
        _decompose = analysis.Options.BlockWise;
        _leastWidened = analysis.Options.Tuning.LeastWidened;
        _moving = moving.Variables;
        _graph = _network.Rules.Influence(_moving, moving.Context, moving.Mask);
        System = moving;
    }

    /// <summary>The variables that any of the basins depends on.</summary>
    public Subsystem System { get; private set; }

    public static BasinSupports Find(Analysis analysis, Subsystem component, Compartment compartment)
    {
        ulong[] moving = compartment.Moving(component, out ulong[] state);
        var supports = new BasinSupports(analysis, compartment, new Subsystem(Bits.Members(moving), state));
        if (analysis.Options.BlockWise)
            supports.Narrow();
        return supports;
    }

    public int[] Of(LocalAttractor attractor) => _decompose ? Closure(_telling[attractor]) : _moving;

    /// <summary>
    /// A cube over the support with the attractor's basin: the widest trap space that is found to hold no
    /// other attractor, or else one state. Starting from more states keeps the diagrams on the way smaller.
    /// </summary>
    public Cube Goal(LocalAttractor attractor, int[] support)
    {
        ulong[] scope = Bits.Of(_network.Words, support), state = Bits.Copy(System.Context);
        Bits.Assign(state, scope, attractor.Least);
        if (!_decompose || support.Length < _leastWidened || _compartment.Attractors.Count > MostRivals)
            return new Cube(scope, state);

        var widened = new WidenedGoal(
            _network, state, scope, Bits.Of(_network.Words, _moving),
            _compartment.Attractors.FindAll(other => other != attractor));
        if (!widened.Enclose(attractor.Pattern, support))
            return new Cube(scope, state);
        foreach (int v in _downstreamFirst)
            widened.TryFree(v);
        return widened.Cube;
    }

    private void Narrow()
    {
        List<int[]> blocks = Graph.StronglyConnected(_graph);
        _downstreamFirst = [.. Enumerable.Reverse(blocks).SelectMany(FewestTargetsFirst)];
        TellApart(blocks);
        System = new Subsystem(Closure(_telling.Values.SelectMany(places => places)), System.Context);

        IEnumerable<int> FewestTargetsFirst(int[] block) =>
            Array.ConvertAll(block, place => _moving[place]).OrderBy(v => _network.Targets[v].Length);
    }

    // Splits the attractors by their patterns, upstream first, and notes for each the variables at which its group split.
    private void TellApart(List<int[]> blocks)
    {
        List<List<LocalAttractor>> groups = [_compartment.Attractors];
        foreach (LocalAttractor attractor in _compartment.Attractors)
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
