using BnGen.Core;

namespace BnGen.Holds;

/// <summary>Finds which of many holds work, on all the workers: first in lanes, and then on diagrams for those left.</summary>
internal sealed class HoldSieve(HoldQuestion question, HoldCrew crew)
{
    /// <summary>Once so many holds are waiting for the diagrams, those get their turn.</summary>
    private const int MostWaiting = 4096;

    private readonly Lock _gate = new();
    private readonly Meter _meter = question.Analysis.Meter;
    private readonly Tuning _tuning = question.Analysis.Options.Tuning;
    private readonly HoldJudge[] _judges = Array.ConvertAll(question.Sources, source => new HoldJudge(question, source));
    private readonly Dictionary<(HoldWorker, HoldSource), HoldFilter> _filters = [];
    private long _tried;

    /// <summary>The working holds of an enumerator that are worth having, each sorted, in ascending order.</summary>
    public List<int[]> Run(HoldEnumerator holds, Func<int[], bool> isWanted)
    {
        var found = new List<int[]>();
        var chunks = new Dictionary<HoldWorker, HoldList>();
        while (!holds.IsDone)
        {
            var waiting = new List<Survivor>();
            crew.Drain(worker =>
            {
                HoldList? chunk;
                lock (_gate)
                {
                    if (holds.IsDone || waiting.Count >= MostWaiting)
                        return false;
                    if (!chunks.TryGetValue(worker, out chunk))
                        chunks.Add(worker, chunk = new HoldList(holds.Width));
                    holds.Fill(chunk, _tuning.HoldsPerChunk);
                    _tried += chunk.Count;
                }

                _meter.Report(AnalysisStage.Control, _tried, null);
                List<Survivor> survivors = Filter(worker, chunk).FindAll(survivor => isWanted(survivor.Hold));
                lock (_gate)
                    waiting.AddRange(survivors);
                return true;
            });
            found.AddRange(Judge(waiting));
            _meter.Require(found.Count * (32 + (4L * holds.Width)));
        }

        found.Sort(HoldList.Compare);
        return found;
    }

    /// <summary>The first source that a hold fails from, or null if it works.</summary>
    public HoldSource? FirstFailing(Cube hold)
    {
        if (!question.Admits(hold))
            return question.Sources[0];
        for (int i = 0; i < question.Sources.Length; i++)
        {
            var (open, proven) = (HoldList.Of(HoldList.LiteralsOf(hold)), new HoldList((int)Bits.Count(hold.Mask)));
            Filter(crew.First, question.Sources[i], open, proven);
            if (proven.Count == 0 && (open.Count == 0 || !_judges[i].Works(crew.First, hold)))
                return question.Sources[i];
        }

        return null;
    }

    // Every source has its chance to refute a hold before the diagrams see it.
    private List<Survivor> Filter(HoldWorker worker, HoldList holds)
    {
        var proven = new HoldList(holds.Width);
        foreach (HoldSource source in question.Sources)
        {
            holds.AddAll(proven);
            proven.Clear();
            Filter(worker, source, holds, proven);
        }

        var survivors = new List<Survivor>();
        for (int i = 0; i < proven.Count; i++)
            survivors.Add(new Survivor(HoldList.Sorted(proven[i]), OpenSources: question.Sources.Length - 1));
        for (int i = 0; i < holds.Count; i++)
            survivors.Add(new Survivor(HoldList.Sorted(holds[i]), question.Sources.Length));
        return survivors;
    }

    private void Filter(HoldWorker worker, HoldSource source, HoldList holds, HoldList proven)
    {
        if (!_tuning.FiltersHolds)
            return;
        HoldFilter? filter;
        lock (_gate)
        {
            if (!_filters.TryGetValue((worker, source), out filter))
            {
                filter = new HoldFilter(question, source, worker.Lanes);
                _meter.Require((_filters.Count + 1) * filter.ScratchBytes);
                _filters.Add((worker, source), filter);
            }
        }

        filter.Run(holds, proven, _meter);
    }

    private IEnumerable<int[]> Judge(List<Survivor> survivors)
    {
        List<Survivor> open = survivors.FindAll(survivor => survivor.OpenSources > 0);
        var works = new bool[open.Count];
        crew.ForEach(open.Count, (worker, i) =>
        {
            Cube hold = HoldList.CubeOf(open[i].Hold, question.Analysis.Network.Words);
            works[i] = _judges.Take(open[i].OpenSources).All(judge => judge.Works(worker, hold));
        });
        IEnumerable<Survivor> proven = survivors.Where(survivor => survivor.OpenSources == 0);
        return proven.Concat(open.Where((_, i) => works[i])).Select(survivor => survivor.Hold);
    }

    /// <summary>A hold that the lanes did not refute, and how many of the sources, from the first, are yet to be judged.</summary>
    private sealed record Survivor(int[] Hold, int OpenSources);
}
