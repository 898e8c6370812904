using System.Runtime.InteropServices;

namespace BnGen.Tool;

/// <summary>Notices that nobody reads standard output any more. .NET hides that: a write to a closed pipe succeeds.</summary>
internal static class OutputPipe
{
    // These numbers are the same on Linux, macOS and the BSDs.
    private const int StandardOutput = 1;
    private const int InterruptedBySignal = 4;
    private const short Failed = 0x8;
    private const short HungUp = 0x10;
    private const int NoTimeLimit = -1;

    /// <summary>A token that is cancelled once the reader has gone: never for a file or a terminal, or on Windows.</summary>
    public static CancellationToken Watch()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return CancellationToken.None;
        var closed = new CancellationTokenSource();
        var watcher = new Thread(() =>
        {
            if (WaitForClose())
                closed.Cancel();
        });
        watcher.IsBackground = true;
        watcher.Start();
        return closed.Token;
    }

    private static bool WaitForClose()
    {
        var request = new PollRequest { Descriptor = StandardOutput, Wanted = HungUp, Happened = 0 };
        while (Poll(ref request, count: 1, NoTimeLimit) < 0)
        {
            if (Marshal.GetLastPInvokeError() != InterruptedBySignal)
                return false;
        }

        return (request.Happened & (Failed | HungUp)) != 0;
    }

    [DllImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
