namespace BnGen.Tool;

/// <summary>The words that every form of a screen shares.</summary>
internal static class ScreenWords
{
    public const string WildType = "wild type";

    public const string Synergy = "A synergistic pair does what neither of its members does: it has an outcome that neither has, "
        + "or lacks one that both have.";

    private const int MostPatterns = 12;

    public static string Label(ScreenRow row) =>
        Wording.Printable(row.Name ?? (row.Hold.Count == 0 ? WildType : row.Hold.ToString()));

    /// <summary>The first items of a list, and how many more it has.</summary>
    public static string Some(IEnumerable<string> first, long total, string separator)
    {
        string[] shown = [.. first];
        return string.Join(separator, shown) + (total > shown.Length ? $" and {Words.Short(total - shown.Length)} more" : "");
    }

    public static string Patterns(IReadOnlyList<string> patterns) => Some(patterns.Take(MostPatterns), patterns.Count, " ");

    public static string Interval(OutcomeEstimate estimate) =>
        $"{100 * estimate.Probability:0.0}% ({100 * estimate.Lower:0.0}-{100 * estimate.Upper:0.0})";

    /// <summary>A share as files have it, without the last digits, in which two machines might differ.</summary>
    public static double Rounded(double share) => Math.Round(share, 6);

    /// <summary>A limit as files name it.</summary>
    public static string NameOf(Limit limit) => limit switch
    {
        Limit.Memory => "memory",
        Limit.Time => "time",
        Limit.Attractors => "attractors",
        Limit.DenseVariables => "dense-variables",
        Limit.Steps => "steps",
        _ => throw new ArgumentOutOfRangeException(nameof(limit)),
    };

    /// <summary>The status of a finished screen, with a message if it is not 0.</summary>
    public static ExitStatus Conclude(long unanswered, Terminal terminal)
    {
        if (unanswered == 0)
            return ExitStatus.Done;
        terminal.Error.WriteLine(
            $"bngen: error {Fault.IdOf(FaultKind.LimitPassed)}: The screen is finished, with {Words.Counted(unanswered, "row")} "
                + "unanswered at a limit. See --max-row-time, --max-memory, --max-attractors and --max-steps.");
        return ExitStatus.LimitReached;
    }
}
