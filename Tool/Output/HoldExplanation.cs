using BnGen.Core;

namespace BnGen.Tool;

/// <summary>A line of evidence: a forced value and its causes, or a part of a counterexample.</summary>
internal sealed record Evidence(string Subject, string Detail);

/// <summary>Why a hold works or how it fails, in words, for the text and the report.</summary>
internal sealed class HoldExplanation(HoldSummary summary, CheckedHold shown)
{
    private readonly HoldRequest _request = summary.Request;
    private readonly HoldCheck<NetworkState> _check = shown.Check;
    private readonly Network _network = summary.Dynamics.Network;

    public string Verdict
    {
        get
        {
            string instruction = HoldWords.Instruction(shown.Hold, _request.Kind);
            if (_request.Proposed is null)
                return $"The first hold: {instruction}.";
            return $"The proposed hold {(_check.Works ? "works" : "does not work")}: {instruction}.";
        }
    }

    /// <summary>The sentence that leads the <see cref="Lines"/>.</summary>
    public string Reason
    {
        get
        {
            if (!_check.Works)
                return WhyItFails();
            if (_request.Kind == HoldKind.Instant)
                return $"Every state with those values is in {Basin}.";
            if (_check.Chain is { Count: > 0 })
                return "It works by forcing these values, each after its causes:";
            if (_check.Chain is not null)
                return "Nothing needs to be forced: the values that are held, or that cannot change, are enough.";
            return _check.Forced.Count == 0
                ? "It forces no other value, and works through the dynamics of the held network."
                : "It forces these values, and the rest comes from the dynamics of the held network:";
        }
    }

    public IReadOnlyList<Evidence> Lines => _check.Failure is { } failure ? Counterexample(failure) : Causes();

    /// <summary>When a temporary hold that works can be released.</summary>
    public string? Release
    {
        get
        {
            if (!_check.Works || _request.Kind != HoldKind.Temporary || shown.Hold.Count == 0)
                return null;
            string when = _check.ReleaseWhen switch
            {
                null => $"once the network has settled in {Basin}",
                { Count: 0 } => "at any time",
                var values => $"as soon as {HoldWords.Values(values)}",
            };
            return $"It can be released {when}. The target is then {(IsAbsolute ? "certain" : "reachable, but may be missed")}.";
        }
    }

    private bool IsAbsolute => _request.Options.Mode == ControlMode.Absolute;

    private string Basin => $"the target's {(IsAbsolute ? "strong" : "weak")} basin";

    private string WhyItFails() => _request.Kind switch
    {
        HoldKind.Instant => "Once released, the network can settle in an attractor that is not the target:",
        HoldKind.Temporary => $"The held network can settle in an attractor that is not within {Basin}:",
        _ => "The held network can settle in an attractor that is not the target:",
    };

    private List<Evidence> Causes()
    {
        Dictionary<string, bool> known = shown.Hold.ToDictionary();
        foreach (ForcedValue forced in _check.Forced)
            known[forced.Variable] = forced.Value;
        return [.. (_check.Chain ?? _check.Forced).Select(Explain)];

        Evidence Explain(ForcedValue forced)
        {
            string causes = forced.Causes.Count == 0 ? "its rule is constant" : HoldWords.And([.. forced.Causes.Select(Cause)]);
            return new Evidence(HoldWords.Value(forced.Variable, forced.Value), $"because {causes}");
        }

        string Cause(string name)
        {
            if (known.TryGetValue(name, out bool value))
                return HoldWords.Value(name, value);
            int v = _network.IndexOf(name);
            Truth pin = summary.Dynamics.Analysis.Pins[v];
            if (pin != Truth.Unknown)
                return $"{HoldWords.Value(name, pin == Truth.True)} (pinned)";

            // Any other cause has one value in all the sources, and cannot leave it.
            return $"{Wording.Printable(name)} stays {(summary.SourcePattern![v] == '1' ? "on" : "off")}";
        }
    }

    private List<Evidence> Counterexample(HoldFailure<NetworkState> failure)
    {
        string start = failure.Start.ToString();
        string size = failure.States.Count.IsOne ? "a fixed point" : Words.Counted(failure.States.Count, "state");
        List<Evidence> lines =
        [
            new("Start", $"{start} (on: {Where(start, '1')})"),
            new("Then", Words.Steps(failure.Steps, _network)),
            new("Attractor", $"{failure.Pattern}, {size} (on: {Where(failure.Pattern, '1')})"),
        ];
        if (failure.Pattern.Contains('*'))
            lines.Add(new Evidence("Oscillating", Where(failure.Pattern, '*')));
        return lines;
    }

    private string Where(string pattern, char value) =>
        Words.Names(_network.Variables.Where((_, v) => pattern[v] == value).DefaultIfEmpty("none"));
}
