using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>A problem among listed attractors, with a demand for each multistable component.</summary>
internal abstract class ListedProblem(Decomposition decomposition, ToggleRules rules)
    : ControlProblem(decomposition.Analysis, rules)
{
    public override IEnumerable<Part> Parts => decomposition.Components.Select(component => component.Part);

    protected Decomposition Decomposition => decomposition;

    public override List<Demand> Demands() => decomposition.Multistable.ConvertAll(DemandOf);

    public override Journey JourneyOf(int demand, Pair pair) => JourneyOf(decomposition.Multistable[demand], pair);

    public override Move? Serve(Journey journey, ToggleRules allowed)
    {
        ulong[] state = Bits.Copy(SampleOf(journey));
        var toggles = new List<int>();
        foreach (Component component in decomposition.Multistable)
        {
            Analysis.Meter.Check();
            Source source = SourceIn(component, journey);
            Region basin = ((AttractorSet)journey.Target).BasinIn(component, Rules.Mode);
            if (CheapestMove.Find(Analysis.Diagrams, component.System, source, basin, allowed) is not { } move)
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

    protected abstract Demand DemandOf(Component component);

    protected abstract Journey JourneyOf(Component component, Pair pair);

    protected virtual ulong[] SampleOf(Journey journey) => journey.Source!.Least;

    protected virtual Source SourceIn(Component component, Journey journey) => Source.Of(journey.Source!.In(component));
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

    protected override Demand DemandOf(Component component)
    {
        Source[] sources = [.. component.Attractors.Select(Source.Of)];
        Region[] basins = [.. component.Attractors.Select(attractor => component.Basins.Of(attractor, Rules.Mode))];
        return new Demand(component.Part, sources, basins, Rules);
    }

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

    protected override Demand DemandOf(Component component)
    {
        Source[] local = [.. SourcesIn(component).Select(source => Source.Of(source.In(component)))];
        Region[] basins = [.. TargetsIn(component).Select(target => target.BasinIn(component, Rules.Mode))];
        return new Demand(component.Part, local, basins, Rules);
    }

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

    protected override Demand DemandOf(Component component) =>
        new(component.Part, [Source.Of(component.System, state)], [target.BasinIn(component, Rules.Mode)], Rules);

    protected override Journey JourneyOf(Component component, Pair pair) => new(null, target);

    protected override ulong[] SampleOf(Journey journey) => state;

    protected override Source SourceIn(Component component, Journey journey) => Source.Of(component.System, state);
}
