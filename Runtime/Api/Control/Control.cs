using BnGen.CompilerServices;
using BnGen.Control;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen;

/// <summary>
/// The minimum controls of a problem: the cheapest sets of variables such that, for every source and target, toggling
/// some subset takes the source into the target's basin.
/// </summary>
public sealed class Control<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly ControlProblem<TState> _problem;
    private readonly Analysis _analysis;
    private readonly Network<TState> _network;
    private readonly int _cost;

    /// <summary>Solves the problem, inside a call of its analysis.</summary>
    internal Control(ControlProblem<TState> problem, bool isRestricted)
    {
        (_problem, _analysis, _network) = (problem, problem.Landscape.Analysis, problem.Landscape.Network);
        problem.Prepare();
        _analysis.Meter.Report(AnalysisStage.Control, 0, null);
        Unserved = isRestricted ? problem.FindUnserved(_analysis.Whole.Mask) : null;
        List<Cheapest> parts = Exists ? problem.Demands.ConvertAll(
            demand => problem.Search(demand, (search, _) => new Cheapest(search.Cheapest(out int cost), cost))) : [];
        _cost = parts.Sum(part => part.Cost);
        Sets = Unite(parts.Select(part => part.Sets));
    }

    /// <summary>Whether any set works. Only restricted toggles, or having to work from every state, can prevent it.</summary>
    public bool Exists => Unserved is null;

    /// <summary>If no set works, a pair that cannot be served.</summary>
    public ControlPair<TState>? Unserved { get; }

    /// <summary>The cost of a minimum set. Without costs, that is its size.</summary>
    /// <exception cref="InvalidOperationException">No control exists.</exception>
    public int Cost => Exists ? _cost : throw NoControl();

    /// <summary>The number of variables in a minimum set. With costs they may differ, and this is the fewest.</summary>
    /// <exception cref="InvalidOperationException">No control exists.</exception>
    public int Size => Exists ? Sets.FewestVariables() : throw NoControl();

    /// <summary>The exact number of minimum sets.</summary>
    public BigInteger Count => Sets.Count;

    /// <summary>The minimum sets.</summary>
    public VariableSets Sets { get; }

    /// <summary>A bound on the number of pairs: it counts those whose source is their target.</summary>
    internal long PairCount => (long)_problem.Sources.Count * _problem.Targets.Count;

    /// <summary>Every set that works and has no proper subset that does, whatever its cost.</summary>
    public VariableSets MinimalSets(CancellationToken cancellationToken = default) => !Exists ? Sets : _analysis.Run(
        () => Unite(_problem.Demands.ConvertAll(demand => _problem.Search(demand, (search, _) => search.Minimal()))),
        cancellationToken);

    /// <summary>Checks a proposed set. Returns null if it is a control, and otherwise a pair that it fails.</summary>
    public ControlPair<TState>? FindUnserved(IEnumerable<string> set, CancellationToken cancellationToken = default)
    {
        ulong[] variables = Mask(set);
        return _analysis.Run(() => _problem.FindUnserved(variables), cancellationToken);
    }

    /// <summary>
    /// For each pair in turn, lazily, the source state and the cheapest toggles within a set that is a control.
    /// </summary>
    /// <exception cref="ArgumentException">On reaching a pair that the set fails.</exception>
    public IEnumerable<Intervention<TState>> Interventions(IEnumerable<string> set, CancellationToken cancellationToken = default)
    {
        ulong[] variables = Mask(set);
        return from source in _problem.Sources
               from target in _problem.Targets
               where source != target
               let pair = new ControlPair<TState>(source, target)
               select _analysis.Run(() => _problem.Serve(pair, variables), cancellationToken)
                   ?? throw new ArgumentException($"The set cannot take {pair}.", nameof(set));
    }

    /// <summary>Each block's local minimum, and the lower bound that they sum to.</summary>
    /// <exception cref="InvalidOperationException">No control exists.</exception>
    public LocalMinima LocalMinima(CancellationToken cancellationToken = default) => !Exists ? throw NoControl() : _analysis.Run(
        () => new LocalMinima([.. _analysis.Components.SelectMany(component => component.Slot < 0
            ? component.Blocks.ConvertAll(
                block => new BlockMinimum(_network.NamesOf(block), 0, new VariableSets(_network, [], [])))
            : LocalMinima(_problem.Demands[component.Slot]))]),
        cancellationToken);

    private List<BlockMinimum> LocalMinima(Demand demand) =>
        _problem.Search(demand, (search, workspace) => demand.Component.Blocks.ConvertAll(block =>
    {
        workspace.Store.Reclaim();
        Diagram sets = workspace.Freeze(
            Families.Cheapest(workspace, search.Local(block), block, demand.Rules.Costs, out int cost));
        return new BlockMinimum(_network.NamesOf(block), cost, new VariableSets(_network, [sets], block));
    }));

    private VariableSets Unite(IEnumerable<Diagram> parts) =>
        Exists ? new VariableSets(
            _network, [.. parts], [.. _problem.Demands.SelectMany(demand => demand.Scope)]) : VariableSets.None(_network);

    private ulong[] Mask(IEnumerable<string> set) => Bits.Of(_analysis.Network.Words, [.. set.Select(_network.IndexOf)]);

    private InvalidOperationException NoControl() => new($"No control exists: the allowed toggles cannot take {Unserved}.");

    private sealed record Cheapest(Diagram Sets, int Cost);
}
