using System.Runtime.ExceptionServices;

namespace BnGen.Core;

/// <summary>Diagram operations recurse a few frames a variable, so a large network gets a thread with a stack to match.</summary>
internal static class DeepStack
{
    private const int SafeOnAnyThread = 256;
    private const int BytesPerVariable = 2048;

    public static Thread CreateThread(int variables, ThreadStart start) =>
        new(start, (1 << 20) + (variables * BytesPerVariable)) { IsBackground = true, Name = "BnGen" };

    public static T Run<T>(int variables, Func<T> work)
    {
        if (variables <= SafeOnAnyThread)
            return work();
        T? result = default;
        ExceptionDispatchInfo? failure = null;
        Thread thread = CreateThread(variables, () =>
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        });
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;
    }
}
