using System.Diagnostics;
using BnGen.Core;

namespace BnGen.Tool;

/// <summary>
/// Gives a search what is left of a run's time as a limit of its own. A search that is cancelled says nothing, while one that
/// meets a limit says which sizes it has ruled out.
/// </summary>
/// <param name="limit">The time for the whole run, which starts now.</param>
/// <param name="interrupt">Ctrl-C.</param>
internal sealed class SearchClock(TimeSpan? limit, CancellationToken interrupt)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    public T Run<T>(Dynamics<NetworkState> dynamics, Func<CancellationToken, T> search)
    {
        if (limit is not { } whole)
            return search(interrupt);
        TimeSpan left = whole - Stopwatch.GetElapsedTime(_started);
        if (left <= TimeSpan.Zero)
            throw Meter.OutOfTime(whole);

        AnalysisLimits usual = dynamics.Limits;
        dynamics.Limits = usual with { Time = left };
        try
        {
            return search(interrupt);
        }
        catch (LimitExceededException passed) when (passed.Limit == Limit.Time)
        {
            // The user knows the limit that they set, and not what was left of it.
            string ofRest = Meter.OutOfTime(left).Message;
            string ofWhole = Meter.OutOfTime(whole).Message;
            throw new LimitExceededException(Limit.Time, passed.Message.Replace(ofRest, ofWhole, StringComparison.Ordinal));
        }
        finally
        {
            dynamics.Limits = usual;
        }
    }
}
