using BnGen.CompilerServices;

namespace BnGen.Testing;

internal static class IndexAgreement
{
    /// <summary>Holds every query, single and in batches, against brute force on every state.</summary>
    public static void Check<TState>(ControlIndex<TState> index, BruteForce truth)
        where TState : struct, IPackedState<TState>
    {
        // The odd length leaves a part of a group over.
        int[] numbers = [.. truth.States, .. truth.States.Take(5)];
        TState[] states = Array.ConvertAll(numbers, state => Agreement.State(index.Landscape.Network, truth, state)),
        toggles = new TState[states.Length];
        int[] answers = new int[states.Length], reachable = new int[index.Attractors.Count];
        index.CommittedTo(states, answers);
        foreach (var (i, state) in numbers.Index())
        {
            int[] expected = [.. Enumerable.Range(0, truth.Weak.Count).Where(a => truth.Weak[a].Contains(state))];
            Assert.Equal(expected, reachable[..index.Reachable(states[i], reachable)]);
            Assert.Equal(expected is [int only] ? only : -1, answers[i]);
            Assert.Equal(answers[i], index.CommittedTo(states[i])?.Index ?? -1);
        }

        var canReach = new bool[states.Length];
        foreach (var (target, mode) in index.Attractors.Take(6)
            .SelectMany(_ => Agreement.Modes, (target, mode) => (target, mode)))
        {
            HashSet<int> basin = truth.Basin(mode, target.Index);
            index.Distances(states, target, answers, mode);
            index.BestToggles(states, target, toggles, mode);
            index.CanReach(states, target, canReach);
            foreach (var (i, state) in numbers.Index())
            {
                int distance = basin.Min(other => int.PopCount(state ^ other));
                List<TState> all = [.. index.AllBestToggles(states[i], target, mode)];
                Assert.Equal((distance, distance), (answers[i], index.Distance(states[i], target, mode)));
                Assert.True(basin.Select(other => state ^ other).Where(set => int.PopCount(set) == distance).Order()
                    .SequenceEqual(all.Select(BruteForce.Number).Order()));
                Assert.True(all[0].Equals(toggles[i]) && all[0].Equals(index.BestToggles(states[i], target, mode)));
                Assert.True(truth.Weak[target.Index].Contains(state) == canReach[i]
                    && canReach[i] == index.CanReach(states[i], target));
            }
        }
    }
}
