namespace BnGen;

/// <summary>A stage of the work.</summary>
public enum AnalysisStage
{
    /// <summary>Finding attractors.</summary>
    Attractors,

    /// <summary>Computing basins.</summary>
    Basins,

    /// <summary>Searching for control sets.</summary>
    Control,

    /// <summary>Building a control index.</summary>
    Index,

    /// <summary>Following trajectories.</summary>
    Simulation,
}

/// <summary>How far a long call has come. It is reported as a stage begins, and then about ten times a second.</summary>
public sealed class AnalysisProgress
{
    internal AnalysisProgress(AnalysisStage stage, long done, long? total, long memory) =>
        (Stage, Done, Total, Memory) = (stage, done, total, memory);

    /// <summary>What is being done.</summary>
    public AnalysisStage Stage { get; }

    /// <summary>The items of this stage that are finished, such as attractors or basins.</summary>
    public long Done { get; }

    /// <summary>The items that this stage has, if that is known.</summary>
    public long? Total { get; }

    /// <summary>The bytes in use.</summary>
    public long Memory { get; }
}
