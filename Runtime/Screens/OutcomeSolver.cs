using BnGen.Attractors;
using BnGen.Core;
using BnGen.Holds;
using BnGen.Inputs;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Screens;

/// <summary>
/// The patterns that one held network's attractors show on the markers. Constants are propagated, and what can still act on the
/// markers falls into independent groups. Their patterns combine freely, and holds that leave a group alike share its answer.
/// </summary>
internal sealed class OutcomeSolver(Analysis screened, int[] markers)
{
    private readonly SharedAnswers<string[]> _groups = new(screened);

    /// <summary>The patterns, in ordinal order.</summary>
    public string[] Solve(HoldWorker worker, Cube hold)
    {
        CompiledNetwork network = screened.Network;
        Subsystem rest = Percolation.Run(network, screened.Whole.Holding(hold));
        List<char[]> patterns = [Array.ConvertAll(markers, v => Bits.Get(rest.Context, v) ? '1' : '0')];
        foreach (Subsystem group in Upstream.Independent(network, Upstream.Of(network, rest, markers)))
        {
            int[] places = [.. Enumerable.Range(0, markers.Length).Where(i => Bits.Get(group.Mask, markers[i]))];
            int[] own = Array.ConvertAll(places, i => markers[i]);
            string[] shown = _groups.Get(group, [], () => worker.Run(() => PatternsOf(worker, group, own)));
            screened.Meter.CheckAttractors((BigInteger)patterns.Count * shown.Length);
            patterns = [.. patterns.SelectMany(_ => shown, (pattern, share) => Overwrite(pattern, places, share))];
        }

        return [.. patterns.Select(pattern => new string(pattern)).Order(StringComparer.Ordinal)];
    }

    private static char[] Overwrite(char[] pattern, int[] places, string share)
    {
        char[] result = [.. pattern];
        for (int i = 0; i < places.Length; i++)
            result[places[i]] = share[i];
        return result;
    }

    private static string[] PatternsOf(HoldWorker worker, Subsystem group, int[] own)
    {
        Analysis held = worker.Analysis.Within(group);
        return worker.Quickest(ByAttractors, ByClosures);

        string[] ByAttractors()
        {
            Part part = Part.Of(held, [group.Variables])[0];
            List<LocalAttractor> attractors = AttractorSearch.Run(held, part, SynchronousSolver.For(held, part.System));
            return [.. attractors.Select(PatternOf).Distinct()];
        }

        string PatternOf(LocalAttractor attractor) => string.Concat(own.Select(v => "01*"[(int)attractor.Pattern[v]]));

        string[] ByClosures() => [.. MarkerPatterns.Find(held, own).Select(found => found.Pattern)];
    }
}
