namespace BnGen.Testing;

/// <summary>Hears progress at once, on the thread that reports it.</summary>
internal sealed class Callback(Action<AnalysisProgress> report) : IProgress<AnalysisProgress>
{
    public void Report(AnalysisProgress value) => report(value);
}
