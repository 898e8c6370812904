namespace BnGen.Model;

/// <summary>The largest input that is read. Past these a model is refused, so that it cannot hang a compiler.</summary>
internal static class ModelLimits
{
    public const int Characters = 16_000_000;
    public const int ArchiveBytes = 16_000_000;
    public const int Variables = 10_000;
    public const int NameLength = 256;
    public const int Nesting = 100_000;
    public const int Regulators = 1_000;
    public const int FixedPoints = 1_000;

    /// <summary>The highest level of a multi-valued species.</summary>
    public const int Level = 100;

    /// <summary>Operators in a model as written, with thresholds expanded.</summary>
    public const int Gates = 4_000_000;

    /// <summary>Operators in all the rules once they are simplified, which is what the compiler is given.</summary>
    public const int SimplifiedGates = 200_000;

    /// <summary>Nodes in the decision diagram of one rule.</summary>
    public const int RuleNodes = 1_000_000;

    /// <summary>Diagram steps that any model may take. Each of its operators earns <see cref="StepsPerGate"/> more.</summary>
    public const long Steps = 6_000_000;
    public const int StepsPerGate = 40;

    /// <summary>Errors listed for one model. A last one says that there are more.</summary>
    public const int Errors = 1_000;
}
