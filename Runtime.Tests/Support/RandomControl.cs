namespace BnGen.Testing;

internal static class RandomControl
{
    /// <summary>Options for the variables v0, v1 and so on. If restricted, some are excluded, one-way or dear.</summary>
    public static ControlOptions Options(Random random, int count, ControlMode mode, bool isRestricted)
    {
        return new ControlOptions
        {
            Mode = mode,
            Excluded = Some(10),
            OnlyOn = Some(8),
            OnlyOff = Some(8),
            Costs = Some(2).ToDictionary(name => name, _ => random.Next(1, 4)),
            FromEveryState = random.Next(3) == 0,
        };

        string[] Some(int oneIn) =>
            [.. Enumerable.Range(0, count).Where(_ => isRestricted && random.Next(oneIn) == 0).Select(v => $"v{v}")];
    }
}
