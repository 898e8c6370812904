namespace BnGen.Tool;

/// <summary>Holds in a biologist's words, for the text and the report.</summary>
internal static class HoldWords
{
    private const int MostNamedSources = 6;

    public static string Kind(HoldKind kind) => kind switch
    {
        HoldKind.Temporary => "temporary",
        HoldKind.Permanent => "permanent",
        _ => "instant",
    };

    public static string Value(string variable, bool value) => Wording.Printable($"{variable}={(value ? 1 : 0)}");

    public static string Values(Hold hold) => And([.. hold.Select(held => Value(held.Key, held.Value))]);

    /// <summary>What to do, such as <c>knock out GATA1 and over-express PU1, then release</c>.</summary>
    public static string Instruction(Hold hold, HoldKind kind)
    {
        if (hold.Count == 0)
            return "do nothing";
        if (kind == HoldKind.Instant)
            return Switches(hold) + ", once";
        return Actions(hold, "knock out", "over-express") + (kind == HoldKind.Temporary ? ", then release" : ", for good");
    }

    /// <summary>Values that are set and not held, such as <c>switch off GATA1 and switch on PU1</c>.</summary>
    public static string Switches(IReadOnlyDictionary<string, bool> values) => Actions(values, "switch off", "switch on");

    /// <summary>The question, in a sentence.</summary>
    public static string Question(HoldSummary summary)
    {
        HoldRequest request = summary.Request;
        var names = new TargetNames(summary.Landscape);
        string aim = request.Options.Mode == ControlMode.Absolute ? "certain" : "reachable";
        string kind = request.Kind == HoldKind.Instant ? "An instant" : $"A {Kind(request.Kind)}";
        string question = $"{kind} hold is to make {names.Of(summary.Target)} {aim} from {Sources(summary, names)}.";
        if (summary.Sources.All(source => source.IsFixedPoint))
            return question;
        return request.Options.FromEveryState
            ? $"{question} It must work from every state of a source that oscillates."
            : $"{question} A source that oscillates may have to be caught in the right state; see --every-state.";
    }

    /// <summary>What leads the list of the cheapest holds, of which there must be some.</summary>
    public static string Cheapest(HoldRequest request, ListedHolds holds)
    {
        string ways = Words.Counted(holds.All.Count, "way") + Omission(holds);
        if (request.Options.Costs.Count == 0)
            return $"That takes {Words.Counted(holds.All.Size, "variable")}, in {ways}:";

        // A larger hold may be cheaper.
        string scope = request.MaxSize is int size ? $"With up to {Words.Counted(size, "variable")}, that" : "That";
        return $"{scope} takes a cost of {holds.All.Cost}, in {ways}:";
    }

    public static string Minimal(HoldRequest request, ListedHolds holds) =>
        $"{Words.Counted(holds.All.Count, "minimal hold")} of up to {Words.Counted(request.MaxSize!.Value, "variable")}, "
        + $"of which no part works alone{Omission(holds)}:";

    /// <summary>A list such as <c>A, B and C</c>.</summary>
    public static string And(string[] items) =>
        items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}";

    private static string Omission(ListedHolds holds) => holds.IsPartial ? $" ({holds.Listed.Count} listed; see --max-sets)" : "";

    private static string Actions(IReadOnlyDictionary<string, bool> values, string lower, string raise)
    {
        string[] off = [.. values.Keys.Where(name => !values[name]).Select(Wording.Printable)];
        string[] on = [.. values.Keys.Where(name => values[name]).Select(Wording.Printable)];
        if (on.Length == 0)
            return $"{lower} {And(off)}";
        if (off.Length == 0)
            return $"{raise} {And(on)}";
        string comma = values.Count > 2 ? "," : "";
        return $"{lower} {And(off)}{comma} and {raise} {And(on)}";
    }

    private static string Sources(HoldSummary summary, TargetNames names)
    {
        HoldRequest request = summary.Request;
        if (!request.IsFromAttractors)
            return request.FromAny ? "any state" : "the given state";
        if (request.Ends.From.Length == 0)
            return "every attractor";
        return summary.Sources.Count > MostNamedSources
            ? $"each of the {Words.Counted(summary.Sources.Count, "chosen attractor")}"
            : And([.. summary.Sources.Select(names.Of)]);
    }
}
