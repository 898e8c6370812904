namespace BnGen;

/// <summary>A limit that work can pass.</summary>
public enum Limit
{
    /// <summary><see cref="AnalysisLimits.Memory"/>.</summary>
    Memory,

    /// <summary><see cref="AnalysisLimits.Time"/>.</summary>
    Time,

    /// <summary><see cref="AnalysisLimits.Attractors"/>.</summary>
    Attractors,

    /// <summary>The 32 variables that <see cref="Engine.Dense"/> can hold at once.</summary>
    DenseVariables,

    /// <summary>The steps that a simulated run may take to reach an attractor.</summary>
    Steps,
}

/// <summary>The exact answer would take more than a limit allows. The objects involved remain usable.</summary>
public sealed class LimitExceededException : Exception
{
    internal LimitExceededException(Limit limit, string message)
        : base(message) => Limit = limit;

    /// <summary>The limit that was passed.</summary>
    public Limit Limit { get; }
}
