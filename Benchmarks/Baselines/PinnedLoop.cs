using System.Diagnostics;

namespace BnGen.Benchmarks;

/// <summary>What a user would write without held control: pin each hold in turn, and analyse the network.</summary>
internal static class PinnedLoop
{
    /// <summary>Every hold of a size over some variables.</summary>
    public static IEnumerable<KeyValuePair<string, bool>[]> Holds(string[] variables, int size) => size == 0
        ? [[]]
        : from first in Enumerable.Range(0, variables.Length)
          from rest in Holds(variables[(first + 1)..], size - 1)
          from value in (bool[])[false, true]
          select (KeyValuePair<string, bool>[])[new(variables[first], value), .. rest];

    public static Landscape<NetworkState> Analyze(
        Network<NetworkState> network, AnalysisOptions options, KeyValuePair<string, bool>[] hold) =>
        network.Analyze(options with { Pins = options.Pins.Concat(hold).ToDictionary() });

    /// <summary>The number of minimum holds, or null if the loop was stopped at the cap.</summary>
    public static int? CountMinimum(HoldCase problem, TimeSpan cap)
    {
        long start = Stopwatch.GetTimestamp();
        string[] allowed = [.. problem.Network.Variables.Except(problem.Options.Pins.Keys).Except(problem.Control.Excluded)];
        AnalysisOptions options = problem.Options with { Limits = new AnalysisLimits { Time = cap } };
        int count = 0;
        try
        {
            for (int size = 0; size <= problem.MaxSize && count == 0; size++)
            {
                foreach (KeyValuePair<string, bool>[] hold in Holds(allowed, size))
                {
                    count += Works(problem, hold, Analyze(problem.Network, options, hold)) ? 1 : 0;
                    if (Stopwatch.GetElapsedTime(start) > cap)
                        return null;
                }
            }
        }
        catch (LimitExceededException limit) when (limit.Limit == Limit.Time)
        {
            return null;
        }

        return count;
    }

    private static bool Works(HoldCase problem, KeyValuePair<string, bool>[] hold, Landscape<NetworkState> held)
    {
        ILookup<bool, Attractor<NetworkState>> byGoodness = held.Attractors.ToLookup(attractor => IsGood(problem, attractor));
        if (problem.Source is null || byGoodness.Count == 1)
            return !byGoodness.Contains(false);
        return problem.Source.States.Select(Apply).Any(state => problem.Control.Mode == ControlMode.Absolute
            ? !byGoodness[false].Any(attractor => attractor.WeakBasin.Contains(state))
            : byGoodness[true].Any(attractor => attractor.WeakBasin.Contains(state)));

        NetworkState Apply(NetworkState state) => problem.Network.CreateState(problem.Network.ActiveIn(state)
            .Except(hold.Select(one => one.Key)).Concat(hold.Where(one => one.Value).Select(one => one.Key)));
    }

    // Under asynchronous update an attractor of the held network is wholly inside a basin or wholly outside.
    private static bool IsGood(HoldCase problem, Attractor<NetworkState> attractor) => problem.Target switch
    {
        _ when problem.Kind == HoldKind.Temporary => problem.Target.Basin(problem.Control.Mode).Contains(attractor.LeastState),
        Attractor<NetworkState> target => target.LeastState == attractor.LeastState && target.Pattern == attractor.Pattern,
        _ => ((Phenotype<NetworkState>)problem.Target).Unlisted.Markers.Contains(attractor.Whole.States.Cube),
    };
}
