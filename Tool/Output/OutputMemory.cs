namespace BnGen.Tool;

/// <summary>Counts what must be gathered before it can be printed against the memory limit, for the rest of the run.</summary>
internal sealed class OutputMemory(Dynamics<NetworkState> dynamics)
{
    /// <summary>About what an object costs besides its content: its header, and the references to it.</summary>
    private const int ObjectBytes = 40;

    /// <exception cref="LimitExceededException">There is no room.</exception>
    public void Keep(long objects, long contentBytes) => dynamics.Analysis.Meter.Reserve((objects * ObjectBytes) + contentBytes);

    /// <exception cref="LimitExceededException">There is no room.</exception>
    public void KeepText(long strings, long characters) => Keep(strings, sizeof(char) * characters);
}
