using BnGen.CompilerServices;
using BnGen.Control;
using BnGen.Holds;

namespace BnGen;

/// <summary>One intervention of a route, at its own least cost.</summary>
public sealed class Leg<TState>
    where TState : struct, IPackedState<TState>
{
    internal Leg(Attractor<TState> source, Attractor<TState> target, int cost)
    {
        Source = source;
        Target = target;
        Cost = cost;
    }

    /// <summary>The attractor that it leaves.</summary>
    public Attractor<TState> Source { get; }

    /// <summary>The attractor that it leads to.</summary>
    public Attractor<TState> Target { get; }

    /// <summary>What it costs.</summary>
    public int Cost { get; }

    /// <summary>How long <see cref="Hold"/> lasts, or null on a route of toggles.</summary>
    public HoldKind? Kind { get; internal init; }

    /// <summary>The first of the cheapest holds, or null on a route of toggles.</summary>
    public Hold? Hold { get; internal init; }

    /// <summary>One cheapest way to toggle, or null on a route of holds.</summary>
    public Intervention<TState>? Toggles { get; internal init; }

    /// <summary>Its two ends, and what to do.</summary>
    public override string ToString() =>
        Toggles?.ToString() ?? $"{Source} to {Target}: hold {Hold}{(Kind == HoldKind.Temporary ? ", then release" : "")}";
}

/// <summary>Interventions one after another, each from an attractor to another, with none visited twice.</summary>
public sealed class Route<TState>
    where TState : struct, IPackedState<TState>
{
    internal Route(IReadOnlyList<Attractor<TState>> attractors, IReadOnlyList<Leg<TState>> legs) =>
        (Attractors, Legs) = (attractors, legs);

    /// <summary>The attractors, from the source to the target.</summary>
    public IReadOnlyList<Attractor<TState>> Attractors { get; }

    /// <summary>The interventions between them.</summary>
    public IReadOnlyList<Leg<TState>> Legs { get; }

    /// <summary>The sum of their costs.</summary>
    public int Cost => Legs.Sum(leg => leg.Cost);

    /// <summary>The attractors' numbers, such as <c>2 → 1 → 3</c>.</summary>
    public override string ToString() => string.Join(" → ", Attractors.Select(attractor => attractor.Index));
}

public sealed partial class Landscape<TState>
{
    /// <summary>Every cheapest route to a target, those with fewer legs first. There are none if nothing allowed works.</summary>
    /// <param name="source">Where to start.</param>
    /// <param name="target">Where to end: at this attractor, or at any one that matches this phenotype.</param>
    /// <param name="steps">The most interventions.</param>
    /// <param name="hold">Null for toggles. Of permanent holds only the last is permanent, and the others are temporary.</param>
    /// <param name="options">What each leg may do, and must achieve.</param>
    /// <param name="maxSize">The most variables in each hold.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public IReadOnlyList<Route<TState>> Routes(
        Attractor<TState> source, Target<TState> target, int steps, HoldKind? hold = null, ControlOptions? options = null,
        int? maxSize = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        ArgumentOutOfRangeException.ThrowIfNegative(maxSize ?? 0, nameof(maxSize));
        if (hold is not (null or HoldKind.Temporary or HoldKind.Permanent))
            throw new ArgumentOutOfRangeException(nameof(hold), "A route has toggles, or temporary or permanent holds.");
        if (hold is null && maxSize is not null)
            throw new ArgumentException("Only holds have a largest size.", nameof(maxSize));
        int start = Dynamics.Own(source, nameof(source)).Index;
        HashSet<int> ends = Dynamics.Own(target, nameof(target)) is Phenotype<TState> phenotype
            ? [.. phenotype.Attractors.Select(attractor => attractor.Index)]
            : [((Attractor<TState>)target).Index];
        ToggleRules rules = ControlOptions.Resolve(options, Network);
        IReadOnlyList<Attractor<TState>> all = Attractors;

        return Analysis.Run(() =>
        {
            using var crew = new HoldCrew(Analysis);
            var search = new RouteSearch(all.Count, ends, CreateLeg, Analysis.Meter);
            search.Run(start, ends.Count == 0 ? 1 : steps);
            return search.Routes.ConvertAll(stops => new Route<TState>(
                Array.ConvertAll(stops, stop => all[stop]),
                [.. stops.Skip(1).Select((to, i) => Describe(stops[i], to, isLast: i == stops.Length - 2))]));

            ILeg CreateLeg(int from, int to, bool isLast) => KindOf(isLast) is { } kind
                ? new HoldLeg(HoldSearch.ByCost(Dynamics.Holds(kind, all[to], options).From(all[from]).Ask(), crew, maxSize))
                : new ToggleLeg(all[from].Whole, all[to].Whole, rules);

            Leg<TState> Describe(int from, int to, bool isLast)
            {
                ILeg leg = search.Leg(from, to, isLast);
                int cost = leg.CostUpTo(int.MaxValue)!.Value;
                var pair = new ControlPair<TState>(all[from], all[to]);
                return new Leg<TState>(all[from], all[to], cost)
                {
                    Kind = KindOf(isLast),
                    Hold = leg is HoldLeg held ? new Hold(Network, held.Hold) : null,
                    Toggles = leg is ToggleLeg toggled ? new Intervention<TState>(Network, pair, toggled.Move!, cost) : null,
                };
            }
        }, cancellationToken);

        HoldKind? KindOf(bool isLast) => hold is null || isLast ? hold : HoldKind.Temporary;
    }
}
