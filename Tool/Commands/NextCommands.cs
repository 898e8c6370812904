using BnGen.Kernels;

namespace BnGen.Tool;

/// <summary>A refusal for too many attractors, with the commands that answer without listing them.</summary>
internal sealed class TooManyAttractorsException(LimitExceededException limit, string[] advice) : Exception(limit.Message, limit)
{
    /// <summary>Lines to print below the message.</summary>
    public string[] Advice => advice;
}

/// <summary>Commands that a user can paste, on the same network as the one that was run.</summary>
/// <param name="dynamics">The network under its pins.</param>
/// <param name="subject">The words that name the model, its pins and the update mode.</param>
internal sealed class NextCommands(Dynamics<NetworkState> dynamics, string[] subject)
{
    // Each marker may treble the patterns.
    private const int MostMarkers = 4;

    /// <summary>How to see what the attractors do, or nothing if every variable is pinned.</summary>
    public string[] Outcomes()
    {
        int[] undecided = Percolation.Run(dynamics.Network.Compiled, dynamics.Analysis.Whole).Variables;
        var readouts = Readouts.Among(dynamics.Network, undecided);
        string[] names = [.. readouts.Variables.Take(MostMarkers).Select(v => dynamics.Network.Variables[v])];
        if (names.Length == 0)
            return [];

        // A list is split at commas and trimmed, while a name that is given alone is read whole.
        bool canJoin = Directives.Items(string.Join(',', names)).SequenceEqual(names);
        string[] lists = canJoin ? [string.Join(',', names)] : names;
        string which = Words.Some(names.Length, readouts.Variables.Length, readouts.Kind);
        return
        [
            $"To see what the attractors show on {which}, without listing them:",
            Line("basins", lists.SelectMany(list => new[] { "--markers", list })),
        ];
    }

    public string[] FixedPointCount() => ["To count the fixed points:", Line("attractors", ["--fixed-points", "--count"])];

    private string Line(string verb, IEnumerable<string> options) => "  " + Shell.Line(["bngen", verb, .. subject, .. options]);
}
