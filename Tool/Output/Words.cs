using BnGen.Api;

namespace BnGen.Tool;

/// <summary>Numbers and names as people read them.</summary>
internal static class Words
{
    public const int LineWidth = 100;

    public static string Exact(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Short(BigInteger number) => Amounts.Short(number);

    public static string Counted(BigInteger count, string noun) => Amounts.Counted(count, noun);

    /// <summary>A part of a whole, such as <c>4 of the 7 inputs</c>, or <c>the 7 inputs</c> for all of it.</summary>
    public static string Some(int part, int whole, string noun)
    {
        string all = whole == 1 ? $"the {noun}" : $"the {Counted(whole, noun)}";
        return part == whole ? all : $"{part} of {all}";
    }

    public static double Share(BigInteger part, BigInteger whole) => (double)((part << 40) / whole) / (1L << 40);

    /// <summary>A share, which reads as 0% or 100% only if it is exactly that.</summary>
    public static string Percent(BigInteger part, BigInteger whole) => Share(part, whole) switch
    {
        _ when part == whole => "100%",
        < 0.001 => "<0.1%",
        > 0.999 => ">99.9%",
        var share => (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + "%",
    };

    public static string Mode(ControlOptions options) => options.Mode == ControlMode.Absolute ? "absolute" : "existential";

    public static string Names(IEnumerable<string> names) => Wording.Printable(string.Join(", ", names));

    /// <summary>Toggles with their directions, such as <c>+GATA1, -PU1</c>.</summary>
    public static string Toggles(Intervention<NetworkState> move, Network network) =>
        move.Toggles.Count == 0
            ? "none"
            : Names(move.Toggles.Select(name => (move.After[network.IndexOf(name)] ? "+" : "-") + name));

    /// <summary>
    /// The values that a cyclic source's oscillating variables must have for the toggles to work, if that matters.
    /// </summary>
    public static string Timing(Intervention<NetworkState> move, Network network, ControlOptions options) =>
        move.Pair.Source is not { IsFixedPoint: false, Pattern: var pattern } || options.FromEveryState
            ? ""
            : "when " + Names(network.Variables.Select(
                (name, v) => pattern[v] == '*' ? $"{name}={(move.Before[v] ? 1 : 0)}" : null).OfType<string>());

    /// <summary>A trajectory: the variables that change, or the states if all change at once.</summary>
    public static string Steps(IReadOnlyList<TrajectoryStep<NetworkState>> steps, Network network) =>
        steps.Count == 0 ? "already there" : Names(steps.Select(step => Step(step, network)));

    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        int start = 0;
        for (int end; text.Length - start > width; start = end + 1)
        {
            end = text.LastIndexOf(' ', start + width, width);
            if (end < 0 && (end = text.IndexOf(' ', start + width)) < 0)
                break;
            lines.Add(text[start..end]);
        }

        lines.Add(text[start..]);
        return lines;
    }

    public static void WriteWrapped(TextWriter output, string label, IReadOnlyCollection<string> names) =>
        WriteWrapped(output, label + (names.Count == 0 ? "none" : Names(names)));

    /// <summary>Prints an indented line. Whatever does not fit goes on below, indented further.</summary>
    public static void WriteWrapped(TextWriter output, string text, int indent = 0)
    {
        string margin = new(' ', indent);
        output.WriteLine(margin + string.Join(output.NewLine + margin + "  ", Wrap(text, LineWidth - indent - 2)));
    }

    private static string Step(TrajectoryStep<NetworkState> step, Network network)
    {
        if (step.Variable is not int v)
            return step.State.ToString();
        return (step.State[v] ? "+" : "-") + network.Variables[v];
    }
}
