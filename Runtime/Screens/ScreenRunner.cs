using BnGen.Core;
using BnGen.Holds;
using BnGen.Spaces;

namespace BnGen.Screens;

/// <summary>What is known of one held network. Rows with equal keys have the same object.</summary>
internal sealed class RowAnswer
{
    /// <summary>The patterns in ordinal order, or null if a limit was passed.</summary>
    public IReadOnlyList<string>? Outcomes { get; set; }

    public Limit? Passed { get; set; }
}

/// <summary>A row of a screen.</summary>
/// <param name="Hold">Its literals, ascending.</param>
/// <param name="Answer">Its outcomes.</param>
/// <param name="IsSynergistic">Whether it is a pair that does what neither member does, or null if that is not known.</param>
internal sealed record Screened(int[] Hold, RowAnswer Answer, bool? IsSynergistic)
{
    /// <summary>The runs that ended in each outcome, if they were asked for and no limit was passed.</summary>
    public int[]? Runs { get; set; }

    public Limit? Passed { get; set; } = Answer.Passed;
}

/// <summary>
/// Answers the rows of a screen a chunk at a time, in bounded memory. It has an analysis of its own, since the time limit is for
/// each row and a stream may be read at leisure.
/// </summary>
internal sealed class ScreenRunner : IDisposable
{
    private const int MostKeyWords = 1 << 20;

    private readonly Analysis _analysis;
    private readonly int[] _markers;
    private readonly Sampling? _sampling;
    private readonly HoldCrew _crew;
    private readonly RowKeys _keys;
    private readonly OutcomeSolver _solver;
    private readonly Dictionary<ulong[], RowAnswer> _answers = new(Bits.Equality);
    private Dictionary<int, RowAnswer>? _singles;

    public ScreenRunner(Analysis screened, int[] markers, Sampling? sampling)
    {
        AnalysisLimits limits = screened.Meter.Limits;
        _analysis = new Analysis(screened.Network, screened.Options with { Limits = limits with { Time = null } }, screened.Pins);
        _markers = markers;
        _sampling = sampling;
        _crew = new HoldCrew(_analysis, timePerHold: limits.Time);
        _keys = new RowKeys(_analysis, markers, _crew.First.Lanes);
        _solver = new OutcomeSolver(_analysis, markers);
    }

    public IEnumerable<Screened> Rows(ScreenPlan plan, long first, long count, CancellationToken cancellation)
    {
        long done = 0;
        int length = _analysis.Options.Tuning.RowsPerChunk / (_sampling is null ? 1 : 8);
        foreach (HoldList chunk in plan.Chunks(first, count, Math.Max(1, length)))
        {
            Screened[] rows = _analysis.Run(() =>
            {
                _analysis.Meter.Report(AnalysisStage.Control, done, count);
                return Screen(chunk, plan);
            }, cancellation);
            done += rows.Length;
            foreach (Screened row in rows)
                yield return row;
        }
    }

    public void Dispose() => _crew.Dispose();

    // The pair has an outcome that neither member has, or lacks one that both have.
    private static bool? IsSynergistic(RowAnswer pair, RowAnswer first, RowAnswer second)
    {
        if (pair.Outcomes is not { } both || first.Outcomes is not { } a || second.Outcomes is not { } b)
            return null;
        return pair != first && pair != second
            && (both.Any(outcome => !a.Contains(outcome) && !b.Contains(outcome))
                || a.Any(outcome => b.Contains(outcome) && !both.Contains(outcome)));
    }

    private Screened[] Screen(HoldList holds, ScreenPlan plan)
    {
        RowAnswer[] answers = Answer(holds);
        var rows = new Screened[holds.Count];
        for (int i = 0; i < rows.Length; i++)
        {
            int[] hold = HoldList.Sorted(holds[i]);
            if (hold.Length == 2)
                _singles ??= Singles([.. plan.Paired]);
            bool? isSynergistic = hold.Length == 2 ? IsSynergistic(answers[i], _singles![hold[0]], _singles[hold[1]]) : false;
            rows[i] = new Screened(hold, answers[i], isSynergistic);
        }

        if (_sampling is not null)
            _crew.ForEach(rows.Length, (worker, i) => Sample(worker, rows[i], _sampling));
        return rows;
    }

    private Dictionary<int, RowAnswer> Singles(int[] literals) =>
        literals.Zip(Answer(HoldList.Of(Array.ConvertAll(literals, literal => (int[])[literal])))).ToDictionary();

    private RowAnswer[] Answer(HoldList holds)
    {
        if (_answers.Count * (_keys.Length + 16L) > MostKeyWords)
            _answers.Clear();
        var known = _answers.GetAlternateLookup<ReadOnlySpan<ulong>>();
        var answers = new RowAnswer[holds.Count];
        var fresh = new List<int>();
        for (int i = 0; i < answers.Length; i++)
        {
            int lane = i % CubeLanes.Count;
            if (lane == 0)
                _keys.Compute(holds, i, Math.Min(CubeLanes.Count, holds.Count - i));
            if (!known.TryGetValue(_keys[lane], out RowAnswer? answer))
            {
                known[_keys[lane]] = answer = new RowAnswer();
                fresh.Add(i);
            }

            answers[i] = answer;
        }

        _crew.ForEach(fresh.Count, (worker, i) => Solve(worker, CubeOf(holds[fresh[i]]), answers[fresh[i]]));
        return answers;
    }

    private void Solve(HoldWorker worker, Cube hold, RowAnswer answer)
    {
        try
        {
            answer.Outcomes = _solver.Solve(worker, hold).AsReadOnly();
        }
        catch (LimitExceededException limit)
        {
            answer.Passed = limit.Limit;
        }
    }

    private void Sample(HoldWorker worker, Screened row, Sampling sampling)
    {
        try
        {
            row.Runs = row.Answer.Outcomes?.Count switch
            {
                null => null,
                1 => [sampling.Runs],
                _ => worker.Run(() => OutcomeSampler.Count(worker.Analysis, _markers, CubeOf(row.Hold), sampling)),
            };
        }
        catch (LimitExceededException limit)
        {
            row.Passed = limit.Limit;
        }
    }

    private Cube CubeOf(ReadOnlySpan<int> hold) => HoldList.CubeOf(hold, _analysis.Network.Words);
}
