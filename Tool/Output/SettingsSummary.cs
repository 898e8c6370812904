namespace BnGen.Tool;

/// <summary>Everything that is printed about a set of settings.</summary>
/// <param name="Count">The settings in the set.</param>
/// <param name="Total">All settings.</param>
/// <param name="Condition">The set as an expression, or null if it has no short one.</param>
/// <param name="Inputs">The inputs that matter.</param>
internal sealed record SettingsSummary(BigInteger Count, BigInteger Total, string? Condition, IReadOnlyList<string> Inputs)
{
    /// <summary>The most characters of a condition that is still read at a glance.</summary>
    public const int LongestShown = 240;

    public static BigInteger TotalOf(Dynamics<NetworkState> dynamics) => BigInteger.One << dynamics.FreeInputs.Count;

    public static SettingsSummary Of(Dynamics<NetworkState> dynamics, SettingSet<NetworkState> settings, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var summary = new SettingsSummary(settings.Count, TotalOf(dynamics), settings.Condition, settings.Inputs);
        new OutputMemory(dynamics).KeepText(strings: 3, characters: summary.Condition?.Length ?? 0);
        return summary;
    }

    public bool IsLongerThan(int characters) => Condition?.Length > characters;

    /// <summary>The condition if it has no more than so many characters, and otherwise the inputs that it is about.</summary>
    public string When(int longest)
    {
        if (Count == Total)
            return "always";
        bool isShown = Condition is not null && !IsLongerThan(longest);
        return Wording.Printable(isShown ? Condition! : $"a long condition on {Wording.List(Inputs, most: 6)}");
    }
}
