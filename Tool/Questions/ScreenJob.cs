using System.Security.Cryptography;
using System.Text;
using BnGen.Index;

namespace BnGen.Tool;

/// <summary>How the probabilities of a screen's outcomes are estimated.</summary>
internal sealed record Estimation(NetworkState? Start, int Runs, ulong Seed)
{
    public const double Confidence = 0.95;

    public string Description =>
        $"{Words.Counted(Runs, "run")} a row from {(Start is { } state ? $"the state {state}" : "random states")}, seed {Seed}, "
            + $"with {100 * Confidence}% intervals";
}

/// <summary>A screen, with all that decides its rows.</summary>
/// <param name="Dynamics">The network under its pins.</param>
/// <param name="Screen">The rows.</param>
/// <param name="IsNamed">Whether they are named treatments.</param>
/// <param name="Plan">Which holds are tried, spelt the same however they were asked for.</param>
/// <param name="Estimation">How probabilities are estimated, if they are.</param>
internal sealed record ScreenJob(
    Dynamics<NetworkState> Dynamics, Screen<NetworkState> Screen, bool IsNamed, string[] Plan, Estimation? Estimation = null)
{
    public Hold Pins => Hold.Of(Dynamics.Network, Dynamics.Analysis.Pins);

    public static ScreenJob BySize(
        Dynamics<NetworkState> dynamics, List<string> markers, int size, List<string>? variables, bool? value)
    {
        Network network = dynamics.Network;
        IEnumerable<string> held = variables ?? network.NamesOf(dynamics.Analysis.Whole.Variables).Except(markers);
        string values = value switch { null => "01", false => "0", true => "1" };
        string[] plan = ["size", Words.Exact(size), values, .. held.Distinct().OrderBy(network.IndexOf)];
        return new ScreenJob(dynamics, dynamics.Screen(markers, size, variables, value), IsNamed: false, plan);
    }

    public static ScreenJob OfTreatments(
        Dynamics<NetworkState> dynamics, List<string> markers, List<KeyValuePair<string, Hold>> treatments)
    {
        List<string> plan = ["treatments"];
        foreach (var (name, hold) in treatments)
            plan.AddRange(name, string.Join(',', Spelt(hold)));
        return new ScreenJob(dynamics, dynamics.Screen(markers, treatments), IsNamed: true, [.. plan]);
    }

    public ScreenJob WithEstimates(Estimation estimation, int mostSteps) => this with
    {
        Screen = Screen.WithEstimates(estimation.Start, estimation.Runs, estimation.Seed, Estimation.Confidence, mostSteps),
        Estimation = estimation,
    };

    /// <summary>
    /// A hash of the rules and of every option that can change an answer. Limits and methods cannot, so they are left out. Stored
    /// files carry it, so what goes into it must never change.
    /// </summary>
    public string Id()
    {
        string update = Dynamics.Analysis.Options.Update == UpdateMode.Synchronous ? "synchronous" : "asynchronous";
        string[] estimation = Estimation is { } how ? [$"{how.Start}", Words.Exact(how.Runs), Words.Exact(how.Seed)] : [];
        string[][] parts = [[update], Spelt(Pins), [.. Screen.Markers], Plan, estimation];
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(IndexFormat.Fingerprint(Dynamics.Network.Compiled.Model));
        foreach (string[] part in parts)
        {
            foreach (string word in part)
                hash.AppendData(Encoding.UTF8.GetBytes($"{word.Length}:{word}"));
            hash.AppendData(";"u8);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }

    // Not shared with what is printed, whose wording is free to change.
    private static string[] Spelt(Hold values) => [.. values.Select(held => $"{held.Key}={(held.Value ? 1 : 0)}")];
}
