namespace BnGen.Model;

/// <summary>What a file says about its variables, besides their rules.</summary>
internal sealed record FileFacts
{
    public static FileFacts None { get; } = new();

    /// <summary>For each multi-valued species, its variables from the lowest level up.</summary>
    public EquatableList<EquatableList<int>> Levels { get; init; } = [];

    /// <summary>The facts once only some variables are left, which are given in ascending order.</summary>
    public FileFacts Keep(int[] kept)
    {
        return new FileFacts
        {
            Levels = [.. Levels.Select(Renumber).Where(levels => levels.Count > 0)],
        };

        EquatableList<int> Renumber(EquatableList<int> variables) =>
            [.. variables.Select(v => Array.BinarySearch(kept, v)).Where(v => v >= 0)];
    }
}
