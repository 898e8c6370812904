using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Reach;

namespace BnGen.Control;

/// <summary>A problem among listed attractors, with a demand for each multistable component.</summary>
internal abstract class ListedProblem(Decomposition decomposition, ToggleRules rules)
    : ControlProblem(decomposition.Analysis, rules)
{
    // A search for a trajectory takes about as long as this many checks of the meter do on diagrams.
    private const int ChecksPerSource = 30;

    private List<Demand>? _demands;

    public override IEnumerable<Part> Parts => decomposition.Components.Select(component => component.Part);

    protected Decomposition Decomposition => decomposition;

    public override List<Demand> Demands() => _demands ??= decomposition.Multistable.ConvertAll(DemandOf);

    public override Journey JourneyOf(int demand, Pair pair) => JourneyOf(decomposition.Multistable[demand], pair);

    public override Move? Serve(Journey journey, ToggleRules allowed)
    {
        ulong[] state = Bits.Copy(SampleOf(journey));
        var toggles = new List<int>();
        foreach (Component component in decomposition.Multistable)
        {
            Analysis.Meter.Check();
            if (ServeIn(component, SourceIn(component, journey), (AttractorSet)journey.Target, allowed) is not { } move)
                return null;
            Bits.Assign(state, component.System.Mask, move.State);
            toggles.AddRange(move.Toggles);
        }

        toggles.Sort();
        return new Move(state, [.. toggles]);
    }

    protected static IEnumerable<Journey> Between(IReadOnlyList<WholeAttractor> sources, IReadOnlyList<AttractorSet> targets) =>
        from source in sources
        from target in targets
        where source != target
        select new Journey(source, target);

    protected abstract Source[] SourcesOf(Component component);

    /// <summary>For each target, its attractors in a component.</summary>
    protected abstract int[][] TargetsOf(Component component);

    protected abstract Journey JourneyOf(Component component, Pair pair);

    protected virtual ulong[] SampleOf(Journey journey) => journey.Source!.Least;

    protected virtual Source SourceIn(Component component, Journey journey) => Source.Of(journey.Source!.In(component));

    private Move? ServeIn(Component component, Source source, AttractorSet target, ToggleRules allowed)
    {
        return Demands()[component.Slot].Answer(ByPaths, ByBasin);

        Move? ByBasin() =>
            CheapestMove.Find(Analysis.Diagrams, component.System, source, target.BasinIn(component, Rules.Mode), allowed);

        Move? ByPaths(PathControl paths)
        {
            PathControl one = paths.For(source.Sample, component.Attractors[target.Members(component)[0]].Least, allowed);
            if (one.FindUnserved(component.System.Mask) is not null)
                return null;
            Diagram cheapest = Analysis.Diagrams.RunAlone(one.Cheapest).Diagrams[0];
            return new Move(source.Sample, Families.OneCheapest(cheapest, allowed.Costs));
        }
    }

    private Demand DemandOf(Component component)
    {
        Source[] sources = SourcesOf(component);
        int[][] targets = TargetsOf(component);
        var demand = new Demand(component.Part, sources, () => Array.ConvertAll(targets, BasinOf), Rules);
        bool suitsPaths = Rules.Mode == ControlMode.Existential
            && Analysis.Options is { Update: UpdateMode.Asynchronous, Engine: not Engine.Dense }
            && sources.All(source => source.IsSingle)
            && targets.All(members => members.Length == 1);

        // Each basin gets about as long as the searches for its trajectories would take.
        Tuning tuning = Analysis.Options.Tuning;
        long checks = tuning.Patience == 0 ? 0 : tuning.Patience + ((long)ChecksPerSource * sources.Length);
        if (!suitsPaths || targets.All(members => Analysis.Meter.TryWithin(checks, () => BasinOf(members)) is not null))
            return demand;
        Subsystem core = Upstream.Core(Analysis.Network, component.System, out _);
        if (Reachability.Of(Analysis.Network, core, Analysis.Meter) is { } reach)
        {
            ulong[][] starts = Array.ConvertAll(sources, source => source.Sample);
            ulong[][] goals = Array.ConvertAll(targets, members => component.Attractors[members[0]].Least);
            demand.Paths = new PathControl(reach, demand.Scope, starts, goals, Rules, tuning.MostStatesSearched);
        }

        return demand;

        Region BasinOf(int[] members) => component.Basins.Of(members, Rules.Mode);
    }
}

/// <summary>From every attractor to every other. It is solved without multiplying the components' attractors out.</summary>
internal sealed class FullProblem(Decomposition decomposition, ToggleRules rules) : ListedProblem(decomposition, rules)
{
    public override IEnumerable<Journey> Journeys
    {
        get
        {
            List<WholeAttractor> attractors = Decomposition.List();
            return Between(attractors, attractors);
        }
    }

    public override BigInteger PairCount => BigInteger.Pow(Decomposition.AttractorCount, 2);

    protected override Source[] SourcesOf(Component component) => [.. component.Attractors.Select(Source.Of)];

    protected override int[][] TargetsOf(Component component) => [.. component.Attractors.Select((_, i) => (int[])[i])];

    protected override Journey JourneyOf(Component component, Pair pair) =>
        new(AnyWith(component, pair.Source), AnyWith(component, pair.Basin));

    private WholeAttractor AnyWith(Component component, int choice)
    {
        var choices = new int[Decomposition.Multistable.Count];
        choices[component.Slot] = choice;
        return new WholeAttractor(Decomposition, choices);
    }
}

/// <summary>From each of some attractors to each of some targets.</summary>
internal sealed class PairsProblem(WholeAttractor[] sources, AttractorSet[] targets, ToggleRules rules)
    : ListedProblem(sources[0].Decomposition, rules)
{
    public override IEnumerable<Journey> Journeys => Between(sources, targets);

    public override BigInteger PairCount => (long)sources.Length * targets.Length;

    protected override Source[] SourcesOf(Component component) =>
        [.. SourcesIn(component).Select(source => Source.Of(source.In(component)))];

    protected override int[][] TargetsOf(Component component) =>
        [.. TargetsIn(component).Select(target => target.Members(component))];

    protected override Journey JourneyOf(Component component, Pair pair) =>
        new(SourcesIn(component).ElementAt(pair.Source), TargetsIn(component).ElementAt(pair.Basin));

    // Of those that look alike in a component, the first stands for all.
    private IEnumerable<WholeAttractor> SourcesIn(Component component) =>
        sources.DistinctBy(source => source.ChoiceIn(component));

    private IEnumerable<AttractorSet> TargetsIn(Component component) =>
        targets.DistinctBy(target => string.Join(' ', target.Members(component)));
}

/// <summary>From one state to one target.</summary>
internal sealed class StateProblem(ulong[] state, AttractorSet target, ToggleRules rules)
    : ListedProblem(target.Decomposition, rules)
{
    public override IEnumerable<Journey> Journeys => [new Journey(null, target)];

    public override BigInteger PairCount => 1;

    protected override Source[] SourcesOf(Component component) => [Source.Of(component.System, state)];

    protected override int[][] TargetsOf(Component component) => [target.Members(component)];

    protected override Journey JourneyOf(Component component, Pair pair) => new(null, target);

    protected override ulong[] SampleOf(Journey journey) => state;

    protected override Source SourceIn(Component component, Journey journey) => Source.Of(component.System, state);
}
