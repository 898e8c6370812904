using BnGen.CompilerServices;

namespace BnGen.Testing;

/// <summary>Holds random problems of held control on a network, generated or interpreted, against brute force.</summary>
internal sealed class HoldAgreement<TState>(Dynamics<TState> dynamics, BruteHolds brute, Random random)
    where TState : struct, IPackedState<TState>
{
    private readonly BruteForce _wild = brute.Wild;
    private readonly int _count = dynamics.Network.Variables.Count;

    /// <summary>One problem of each kind and mode, with a random source, target and restrictions.</summary>
    public void CheckProblems()
    {
        foreach (HoldKind kind in Enum.GetValues<HoldKind>())
        {
            foreach (ControlMode mode in Agreement.Modes)
                CheckProblem(kind, RandomControl.Options(random, _count, mode, isRestricted: random.Next(2) == 0));
        }
    }

    public void CheckRoutes(HoldKind? kind, ControlOptions options)
    {
        var attractors = dynamics.Analyze().Attractors;
        int from = random.Next(attractors.Count), steps = random.Next(1, 4);
        Aim target = RandomTarget();
        var toggles = new BruteControl(_wild, options);
        var costs = new Dictionary<(int, int, bool), int?>();
        List<int[]> routes = [[from]];
        for (int i = 0; i < routes.Count; i++)
        {
            int[] route = routes[i];
            if (route.Length <= steps)
                routes.AddRange(Enumerable.Range(0, attractors.Count).Except(route).Select(next => (int[])[.. route, next]));
        }

        var cheapest = routes.Where(route => target.Members.Contains(route[^1])).GroupBy(CostOf)
            .Where(group => group.Key is not null).MinBy(group => group.Key);
        var found = dynamics.Analyze().Routes(attractors[from], target.Target, steps, kind, options);
        Assert.Equal(cheapest?.Select(route => string.Join(" → ", route)) ?? [], found.Select(route => route.ToString()));
        Assert.All(found, route => Assert.Equal(cheapest!.Key, route.Cost));
        foreach (Leg<TState> leg in found.SelectMany(route => route.Legs))
        {
            HashSet<int> basin = _wild.Basin(options.Mode, leg.Target.Index);
            Assert.True(leg.Hold is null
                ? toggles.Toggles(_wild.Attractors[leg.Source.Index], basin).Contains(BruteForce.Mask(leg.Toggles!.Toggles))
                : Working(leg.Source.Index, leg.Target.Index, leg.Kind!.Value).Contains(Held.Of(leg.Hold)));
        }

        int? CostOf(int[] route) => route.Skip(1).Select((to, i) => LegCost(route[i], to, i == route.Length - 2))
            .Aggregate((int?)0, (sum, cost) => sum + cost);

        int? LegCost(int a, int b, bool isLast)
        {
            if (!costs.TryGetValue((a, b, isLast), out int? cost))
            {
                IEnumerable<int> sets = kind is null
                    ? toggles.Toggles(_wild.Attractors[a], _wild.Basin(options.Mode, b))
                    : Working(a, b, isLast ? kind.Value : HoldKind.Temporary).Select(hold => hold.Mask);
                costs.Add((a, b, isLast), cost = sets.Min(set => (int?)toggles.Cost(set)));
            }

            return cost;
        }

        IEnumerable<Held> Working(int a, int b, HoldKind leg) => brute.All.Where(hold => BruteHolds.IsAllowed(hold, options)
            && new Problem(brute, leg, options, [_wild.Attractors[a]], options.FromEveryState, AimAt(b)).Works(hold));
    }

    private void CheckProblem(HoldKind kind, ControlOptions options)
    {
        Aim target = RandomTarget();
        HoldProblem<TState> asked = dynamics.Holds(kind, target.Target, options);
        var problem = new Problem(brute, kind, options, [[.. _wild.States]], IsEvery: true, target);
        int source = kind == HoldKind.Instant ? 0 : random.Next(4);
        if (source == 1)
        {
            int state = _wild.States[random.Next(_wild.States.Length)];
            asked = asked.From(Agreement.State(dynamics.Network, _wild, state));
            problem = problem with { Sources = [[state]] };
        }
        else if (source > 1)
        {
            // Cyclic sources are the harder ones, so the largest attractor is always among them.
            int largest = _wild.Attractors.IndexOf(_wild.Attractors.MaxBy(states => states.Count)!);
            int[] chosen = source == 2 ? [largest] : [random.Next(_wild.Attractors.Count), largest];
            asked = asked.From(chosen.Select(i => dynamics.Analyze().Attractors[i]));
            problem = problem with { Sources = [.. chosen.Select(i => _wild.Attractors[i])], IsEvery = options.FromEveryState };
        }

        CheckSearches(asked, problem);
        Held[] all = [.. brute.All];
        foreach (Held hold in random.GetItems(all, 3).Concat(all.Where(problem.Works).Take(2)))
            CheckEvidence(asked.Check(brute.Named(hold)), problem, hold);
    }

    private void CheckSearches(HoldProblem<TState> asked, Problem problem)
    {
        int? maxSize = random.Next(2) == 0 ? null : random.Next(4);
        var costs = new BruteControl(_wild, problem.Options);
        Held[] working = [.. brute.All
            .Where(hold => hold.Size <= (maxSize ?? _count) && BruteHolds.IsAllowed(hold, problem.Options))
            .Where(problem.Works)];
        Held[] cheapest = [.. working.GroupBy(hold => costs.Cost(hold.Mask)).MinBy(group => group.Key)?.AsEnumerable() ?? []];

        HoldSet minimum = asked.Minimum(maxSize);
        Assert.Equal((cheapest.Length > 0, cheapest.Length), (minimum.Exists, minimum.Count));
        Assert.Equal(cheapest.ToHashSet(), minimum.Select(Held.Of).ToHashSet());
        if (minimum.Exists)
            Assert.Equal((cheapest.Min(hold => hold.Size), costs.Cost(cheapest[0].Mask)), (minimum.Size, minimum.Cost));
        Assert.Equal(
            working.Where(hold => !working.Any(other => other != hold && other.IsWithin(hold))),
            asked.Minimal(maxSize ?? _count).Select(Held.Of).OrderBy(hold => hold.Mask).ThenBy(hold => hold.Values));
    }

    private void CheckEvidence(HoldCheck<TState> check, Problem problem, Held hold)
    {
        Assert.Equal(problem.Works(hold), check.Works);
        BruteForce moving = problem.Kind == HoldKind.Instant ? _wild : brute.Under(hold);
        int[] starts = [.. problem.Sources.SelectMany(states => states).Select(hold.Apply)];
        int[] settled = [.. moving.Attractors.Where((_, i) => moving.Weak[i].Overlaps(starts)).SelectMany(states => states)];
        Held forced = Held.Of(check.Forced.ToDictionary(step => step.Variable, step => step.Value));
        Assert.All(settled, state => Assert.Equal(state, forced.Apply(state)));
        if (check.ReleaseWhen is { } values && Held.Of(values) is var release)
        {
            Assert.All(settled, state => Assert.Equal(state, release.Apply(state)));
            Assert.Subset(problem.Basin, _wild.States.Select(release.Apply).ToHashSet());
        }

        if (check.Failure is not { } failure)
            return;
        int at = BruteForce.Number(failure.Start);
        Assert.Contains(at, starts);
        Assert.False(problem.WorksFrom(hold, at));
        foreach (int next in failure.Steps.Select(step => BruteForce.Number(step.State)))
        {
            Assert.Contains(next, moving.Successors[at]);
            at = next;
        }

        int end = moving.Attractors.FindIndex(states => states.Contains(at));
        Assert.Equal(moving.Pattern(end), failure.Pattern);
        Assert.Equal(moving.Attractors[end].Order(), failure.States.Select(BruteForce.Number).Order());
        Assert.False(problem.IsGood(moving.Attractors[end]));
    }

    private Aim AimAt(int attractor) =>
        new(dynamics.Analyze().Attractors[attractor], [attractor], _wild.Attractors[attractor].SetEquals);

    private Aim RandomTarget()
    {
        if (random.Next(2) == 0)
            return AimAt(random.Next(_wild.Attractors.Count));
        int mask = (1 << random.Next(_count)) | (1 << random.Next(_count));
        var markers = new Held(mask, random.Next() & mask);
        bool Matches(HashSet<int> states) => states.All(state => markers.Apply(state) == state);
        string text = string.Join(',', brute.Named(markers).Select(marker => $"{marker.Key}={(marker.Value ? 1 : 0)}"));
        int[] members = [.. Enumerable.Range(0, _wild.Attractors.Count).Where(i => Matches(_wild.Attractors[i]))];
        return new Aim(dynamics.Phenotype(text), members, Matches);
    }

    /// <summary>A target, the original attractors that belong to it, and the test of any attractor for being it.</summary>
    private sealed record Aim(Target<TState> Target, int[] Members, Func<HashSet<int>, bool> Is);

    private sealed record Problem(
        BruteHolds Brute, HoldKind Kind, ControlOptions Options, List<HashSet<int>> Sources, bool IsEvery, Aim Target)
    {
        public HashSet<int> Basin { get; } = Brute.Wild.Basin(Options.Mode, Target.Members);

        public bool IsGood(HashSet<int> attractor) =>
            Kind == HoldKind.Permanent ? Target.Is(attractor) : attractor.IsSubsetOf(Basin);

        public bool WorksFrom(Held hold, int state) =>
            Kind == HoldKind.Instant ? Basin.Contains(hold.Apply(state)) : Brute.Works(hold, state, Options.Mode, IsGood);

        public bool Works(Held hold) => Sources.TrueForAll(
            states => IsEvery ? states.All(state => WorksFrom(hold, state)) : states.Any(state => WorksFrom(hold, state)));
    }
}
