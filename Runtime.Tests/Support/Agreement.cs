using BnGen.CompilerServices;

namespace BnGen.Testing;

/// <summary>Holds a network, generated or interpreted, against brute force.</summary>
internal static class Agreement
{
    public static readonly ControlMode[] Modes = [ControlMode.Existential, ControlMode.Absolute];

    public static TState State<TState>(Network<TState> network, BruteForce truth, int state)
        where TState : struct, IPackedState<TState> => network.CreateState(truth.Names(state));

    public static void CheckLandscape<TState>(Landscape<TState> landscape, BruteForce truth)
        where TState : struct, IPackedState<TState>
    {
        Assert.Equal(truth.Attractors.Count, landscape.AttractorCount);
        Assert.Equal(
            truth.Attractors.Select((_, i) => truth.Pattern(i)), landscape.Attractors.Select(attractor => attractor.Pattern));
        foreach (var (i, attractor) in landscape.Attractors.Index())
        {
            Assert.Equal(i, attractor.Index);
            Assert.Equal(truth.Attractors[i].Count == 1, attractor.IsFixedPoint);
            Assert.Equal(truth.Attractors[i].Select(truth.Text).Min(StringComparer.Ordinal), attractor.LeastState.ToString());
            Assert.Same(attractor, landscape.AttractorOf(State(landscape.Network, truth, truth.Attractors[i].Max())));
            Same(truth.Attractors[i], attractor.States);
            Same(truth.Weak[i], attractor.WeakBasin);
            Same(truth.Basin(ControlMode.Absolute, i), attractor.StrongBasin);
        }

        void Same(HashSet<int> expected, StateSet<TState> actual)
        {
            Assert.Equal(expected.Count, actual.Count);
            Assert.True(expected.Order().SequenceEqual(actual.Select(BruteForce.Number).Order()));
            for (int state = 0; state <= truth.States[^1]; state += 1 + (truth.States[^1] / 61))
                Assert.Equal(expected.Contains(state), actual.Contains(State(landscape.Network, truth, state)));
        }
    }

    public static void CheckControl<TState>(Control<TState> control, BruteControl brute, List<int> controls)
        where TState : struct, IPackedState<TState>
    {
        Assert.Equal(controls.Count > 0, control.Exists);
        List<int> cheapest = controls.Count == 0 ? [] : [.. controls.GroupBy(brute.Cost).MinBy(group => group.Key)!];
        Assert.Equal(cheapest.Count, control.Count);
        Assert.Equal(cheapest, control.Sets.Select(BruteForce.Mask).Order());
        Assert.Equal(controls.Where(set => !controls.Exists(other => other != set && (other & ~set) == 0)),
            control.MinimalSets().Select(BruteForce.Mask).Order());
        if (!control.Exists)
            return;
        Assert.Equal(brute.Cost(cheapest[0]), control.Cost);
        Assert.Equal(cheapest.Min(int.PopCount), control.Size);
        Assert.InRange(control.LocalMinima().LowerBound, 0, control.Cost);
    }

    /// <summary>The bytes that an action allocates once it has warmed up.</summary>
    public static long Allocated(Action action)
    {
        action();
        long least = long.MaxValue;
        for (int attempt = 0; attempt < 3; attempt++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
