using BnGen.CompilerServices;
using BnGen.Control;
using BnGen.Spaces;

namespace BnGen;

/// <summary>
/// The minimum controls of a problem: the cheapest sets of variables such that, for every source and target, toggling
/// some subset takes the source into the target's basin.
/// </summary>
public sealed class Control<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly Analysis _analysis;
    private readonly ControlSolver _solver;
    private readonly SetFamily _cheapest;
    private readonly Func<Journey, ControlPair<TState>> _describe;

    private Control(
        Network<TState> network, ControlSolver solver, Journey? impossible, SetFamily cheapest,
        Func<Journey, ControlPair<TState>> describe)
    {
        _network = network;
        _analysis = solver.Problem.Analysis;
        _solver = solver;
        _cheapest = cheapest;
        _describe = describe;
        Unserved = impossible is null ? null : describe(impossible);
        Sets = new VariableSets(network, cheapest);
    }

    /// <summary>Whether any set works. Only restricted toggles, or having to work from every state, can prevent it.</summary>
    public bool Exists => Unserved is null;

    /// <summary>If no set works, a pair that cannot be served.</summary>
    public ControlPair<TState>? Unserved { get; }

    /// <summary>The cost of a minimum set. Without costs, that is its size.</summary>
    /// <exception cref="InvalidOperationException">No control exists.</exception>
    public int Cost => Exists ? _cheapest.Cost : throw NoControl();

    /// <summary>The number of variables in a minimum set. With costs they may differ, and this is the fewest.</summary>
    /// <exception cref="InvalidOperationException">No control exists.</exception>
    public int Size => Exists ? _cheapest.FewestVariables : throw NoControl();

    /// <summary>The exact number of minimum sets.</summary>
    public BigInteger Count => Sets.Count;

    /// <summary>The minimum sets.</summary>
    public VariableSets Sets { get; }

    /// <summary>A bound on the number of pairs: it counts those whose source is their target.</summary>
    internal BigInteger PairCount => _solver.Problem.PairCount;

    /// <summary>Every set that works and has no proper subset that does, whatever its cost.</summary>
    public VariableSets MinimalSets(CancellationToken cancellationToken = default) =>
        Exists ? new VariableSets(_network, _analysis.Run(_solver.Minimal, cancellationToken)) : Sets;

    /// <summary>Checks a proposed set. Returns null if it is a control, and otherwise a pair that it fails.</summary>
    public ControlPair<TState>? FindUnserved(IEnumerable<string> set, CancellationToken cancellationToken = default)
    {
        ulong[] variables = _network.MaskOf(set);
        return _analysis.Run(() => _solver.FindUnserved(variables), cancellationToken) is { } failed ? _describe(failed) : null;
    }

    /// <summary>
    /// For each pair in turn, lazily, the source state and the cheapest toggles within a set that is a control.
    /// </summary>
    /// <exception cref="ArgumentException">On reaching a pair that the set fails.</exception>
    public IEnumerable<Intervention<TState>> Interventions(IEnumerable<string> set, CancellationToken cancellationToken = default)
    {
        ToggleRules allowed = _solver.Problem.Rules.Within(_network.MaskOf(set));
        return _solver.Problem.Journeys.Select(journey =>
        {
            ControlPair<TState> pair = _describe(journey);
            Move move = _analysis.Run(() => _solver.Problem.Serve(journey, allowed), cancellationToken)
                ?? throw new ArgumentException($"The set cannot take {pair}.", nameof(set));
            return new Intervention<TState>(_network, pair, move, allowed.CostOf(move.Toggles));
        });
    }

    /// <summary>Each block's local minimum, and the lower bound that they sum to.</summary>
    /// <exception cref="InvalidOperationException">No control exists.</exception>
    public LocalMinima LocalMinima(CancellationToken cancellationToken = default)
    {
        if (!Exists)
            throw NoControl();
        List<BlockNeed> needs = _analysis.Run(_solver.LocalMinima, cancellationToken);
        return new LocalMinima(needs.ConvertAll(
            need => new BlockMinimum(_network.NamesOf(need.Block), need.Sets.Cost, new VariableSets(_network, need.Sets))));
    }

    /// <summary>The least cost and the first few sets, or a pair that cannot be served.</summary>
    public override string ToString() => Exists ? $"cost {Cost}: {Sets}" : $"no control takes {Unserved}";

    /// <summary>Solves a problem. <paramref name="describe"/> gives a pair the objects that the caller knows.</summary>
    internal static Control<TState> Solve(
        Network<TState> network, ControlProblem problem, Func<Journey, ControlPair<TState>> describe,
        CancellationToken cancellation)
    {
        return problem.Analysis.Run(Find, cancellation);

        Control<TState> Find()
        {
            var solver = ControlSolver.Prepare(problem);
            Journey? impossible = solver.FindImpossible();
            SetFamily cheapest = impossible is null ? solver.Cheapest() : SetFamily.None;
            return new Control<TState>(network, solver, impossible, cheapest, describe);
        }
    }

    private InvalidOperationException NoControl() => new($"No control exists: the allowed toggles cannot take {Unserved}.");
}
