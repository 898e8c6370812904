using System.Collections.Immutable;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>
/// Finds a component's asynchronous attractors block by block. An attractor projects onto an attractor of any set
/// closed under ancestors, so each attractor of the blocks so far is extended in turn. Its constants are propagated,
/// which splits later blocks further. Blocks under an oscillating variable are solved last, together with it.
/// </summary>
internal sealed class BlockSearch(Analysis analysis, Subsystem component)
{
    private readonly CompiledNetwork _network = analysis.Network;
    private readonly Stack<Branch> _branches = [];

    // Branches share a block's attractors if they agree on its control nodes or, failing that, on what those leave of its rules.
    private readonly Dictionary<ulong[], List<Piece>> _byControlNodes = new(Bits.Equality);
    private readonly Dictionary<ulong[], List<Piece>> _byRules = new(Bits.Equality);
    private readonly ResidualRules _residuals = new(analysis.Network, analysis.Meter);
    private int _pieces;

    /// <summary>Searches the blocks in their order. One block with every variable gives the whole-network method.</summary>
    /// <param name="blocks">The blocks.</param>
    /// <param name="decompose">Whether to solve them apart.</param>
    /// <param name="homes">Disjoint trap spaces that hold every attractor. By default that is the whole space.</param>
    public List<LocalAttractor> Run(IEnumerable<int[]> blocks, bool decompose, List<Cube>? homes = null)
    {
        // An earlier run may have been stopped. The pieces that it solved still serve.
        _branches.Clear();
        var attractors = new List<LocalAttractor>();
        var start = new Branch(Bits.Copy(component.Context), Bits.Copy(component.Mask), [], [], [], null);
        foreach (int[] block in blocks.Reverse())
            start = decompose ? start with { Pending = start.Pending.Push(block) } : start with { Joint = [block] };
        foreach (Cube home in homes ?? [Cube.Everything(_network.Words)])
        {
            Subsystem inside = component.Holding(home);
            _branches.Push(start with { State = inside.Context, Unknown = inside.Mask });
        }

        while (_branches.TryPop(out Branch? branch))
        {
            analysis.Meter.Report(AnalysisStage.Attractors, attractors.Count, null);
            if (Advance(branch) is not { } done)
                continue;
            ulong[] known = Bits.Except(component.Mask, done.Unknown);
            attractors.Add(LocalAttractor.Of(
                component, new Cube(known, done.State), [.. done.Cycles.Select(cycle => cycle.States!)], analysis.Meter));
            analysis.Meter.Reserve(attractors[^1].States.Bytes);
            analysis.Meter.CheckAttractors(attractors.Count + _branches.Count);
        }

        return attractors;
    }

    // Goes on until the branch is a whole attractor, or forks and returns null.
    private Branch? Advance(Branch branch)
    {
        while (!branch.Pending.IsEmpty)
        {
            ImmutableStack<int[]> pending = branch.Pending.Pop(out int[] group);
            int[] rest = Percolation.Run(_network, group, branch.State, branch.Unknown);
            List<int[]> parts = rest.Length <= 1
                ? []
                : Graph.StronglyConnected(_network.Rules.Influence(rest, branch.State, branch.Unknown));
            for (int i = parts.Count - 1; i >= 0 && parts.Count > 1; i--)
                pending = pending.Push(Array.ConvertAll(parts[i], place => rest[place]));
            branch = branch with { Pending = pending };
            if (rest.Length == 0 || parts.Count > 1)
                continue;
            if (!HasOscillatingRegulator(rest, branch))
                return Fork(branch, rest);
            branch = branch with { Driven = branch.Driven.Push(rest[0]) };
        }

        ImmutableStack<int[]> joint = branch.Joint ?? JointGroups(branch);
        return joint.IsEmpty ? branch : Fork(branch with { Joint = joint.Pop(out int[] next) }, next);
    }

    private bool HasOscillatingRegulator(int[] block, Branch branch)
    {
        var regulators = new List<int>();
        foreach (int v in block)
            _network.Rules.Evaluate(v, branch.State, branch.Unknown, regulators);
        return regulators.Exists(u => Array.BinarySearch(block, u) < 0);
    }

    // Groups that share no variable multiply, but siblings under one oscillating parent do not.
    private ImmutableStack<int[]> JointGroups(Branch branch)
    {
        if (branch.Driven.IsEmpty)
            return [];
        int[] open = Bits.Members(branch.Unknown);
        int[][] graph = _network.Rules.Influence(open, branch.State, branch.Unknown);
        foreach (Piece cycle in branch.Cycles)
        {
            int first = Array.BinarySearch(open, cycle.Oscillating[0]);
            graph[first] = [.. graph[first], .. cycle.Oscillating.Select(v => Array.BinarySearch(open, v))];
        }

        ulong[] driven = Bits.Of(branch.State.Length, [.. branch.Driven]);
        return [.. Graph.Independent(graph).Select(group => Array.ConvertAll(group, place => open[place]))
            .Where(group => Array.Exists(group, v => Bits.Get(driven, v)))];
    }

    private Branch? Fork(Branch branch, int[] variables)
    {
        var system = new Subsystem(variables, branch.State);
        Piece[] upstream = [.. branch.Cycles.Where(cycle => Bits.Get(system.Mask, cycle.Oscillating[0]))];
        ImmutableStack<Piece> others = upstream.Length == 0 ? branch.Cycles : [.. branch.Cycles.Except(upstream)];
        foreach (Piece piece in Solve(system, upstream))
        {
            ulong[] state = Bits.Copy(branch.State), unknown = Bits.Except(branch.Unknown, piece.Constants.Mask);
            Bits.Assign(state, piece.Constants.Mask, piece.Constants.Values);
            _branches.Push(
                branch with { State = state, Unknown = unknown, Cycles = piece.States is null ? others : others.Push(piece) });
        }

        return null;
    }

    private List<Piece> Solve(Subsystem system, Piece[] upstream)
    {
        var controls = new ulong[system.Mask.Length];
        foreach (int v in system.Variables)
        {
            foreach (int regulator in _network.Model.Regulators[v])
                Bits.Set(controls, regulator, Bits.Get(system.Context, regulator) && !Bits.Get(system.Mask, regulator));
        }

        ulong[] cycles = [.. upstream.Select(piece => (ulong)piece.Id)];
        ulong[] key = [.. system.Mask, .. controls, .. cycles];
        if (!_byControlNodes.TryGetValue(key, out List<Piece>? pieces))
        {
            pieces = SolveByRules(system, upstream, cycles);
            _byControlNodes.Add(key, pieces);
        }

        return pieces;
    }

    private List<Piece> SolveByRules(Subsystem system, Piece[] upstream, ulong[] cycles)
    {
        if (system.Variables is [int only] && FixedPointsOf(only, system.Context) is { } points)
            return points.ConvertAll(point => PieceOf(point, system));
        ulong[] key = [.. _residuals.KeyOf(system), .. cycles];
        if (!_byRules.TryGetValue(key, out List<Piece>? pieces))
        {
            var universe = new Region(Cube.Everything(_network.Words), [.. upstream.Select(piece => piece.States!)]);
            List<Found> found = analysis.Engines.Run(system, space => AsynchronousSolver.Solve(space, universe, analysis));
            pieces = found.ConvertAll(attractor => PieceOf(attractor, system));
            _byRules.Add(key, pieces);
        }

        return pieces;
    }

    private Piece PieceOf(Found attractor, Subsystem system)
    {
        if (attractor.States is null)
            return new Piece(0, new Cube(system.Mask, attractor.State), [], null);
        Diagram states = analysis.Diagrams.AsDiagram(attractor.States);
        Cube constants = states.Constants(_network.Words);
        int[] oscillating = Array.FindAll(system.Variables, v => constants[v] == Truth.Unknown);
        return new Piece(++_pieces, constants, oscillating, states.Without(constants));
    }

    // A lone variable that has a stable value has no other attractors.
    private List<Found>? FixedPointsOf(int variable, ulong[] context)
    {
        ulong[] flipped = Bits.Copy(context);
        Bits.Flip(flipped, variable);
        List<Found> found = [new(context, null), new(flipped, null)];
        found.RemoveAll(point => _network.Kernel.Rule(variable, point.State) != Bits.Get(point.State, variable));
        return found.Count > 0 ? found : null;
    }

    /// <summary>
    /// An attractor of some blocks. <paramref name="States"/> ranges over the variables that oscillate, if any do.
    /// </summary>
    private sealed record Piece(int Id, Cube Constants, int[] Oscillating, Diagram? States);

    /// <param name="State">The values of the constants.</param>
    /// <param name="Unknown">The variables not known to be constant.</param>
    /// <param name="Pending">The blocks still to come.</param>
    /// <param name="Cycles">The independent cyclic attractors so far.</param>
    /// <param name="Driven">A variable of each block that was put off for having an oscillating regulator.</param>
    /// <param name="Joint">Once no block is pending, the groups that are still to be solved as wholes.</param>
    private sealed record Branch(
        ulong[] State, ulong[] Unknown, ImmutableStack<int[]> Pending, ImmutableStack<Piece> Cycles, ImmutableStack<int> Driven,
        ImmutableStack<int[]>? Joint);
}
