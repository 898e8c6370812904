using System.Runtime.ExceptionServices;

namespace BnGen.Core;

internal static class Workers
{
    /// <summary>Runs numbered workers at once, and throws the first one's exception as it is.</summary>
    public static void Run(int count, Action<int> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, count, work);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
