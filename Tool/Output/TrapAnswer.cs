namespace BnGen.Tool;

/// <summary>A network's trap spaces of one kind: their number and, unless only counted, their sorted patterns.</summary>
internal sealed record TrapAnswer(Dynamics<NetworkState> Dynamics, TrapSpaceKind Kind, BigInteger Count, List<string>? Patterns)
{
    private string KindName => Kind == TrapSpaceKind.Minimal ? "minimal" : "maximal";

    public static TrapAnswer List(Dynamics<NetworkState> dynamics, TrapSpaceKind kind, int most, CancellationToken stop)
    {
        // Each setting has a minimal trap space of its own.
        if (kind == TrapSpaceKind.Minimal && BigInteger.One << dynamics.FreeInputs.Count > most)
            throw TooMany(most);
        var patterns = new List<string>();
        foreach (TrapSpace trap in dynamics.TrapSpaces(kind, stop))
        {
            if (patterns.Count == most)
                throw TooMany(most);
            patterns.Add(trap.Pattern);
            dynamics.Analysis.Meter.Require(patterns.Count * (32 + (2L * dynamics.Network.Variables.Count)));
        }

        patterns.Sort(StringComparer.Ordinal);
        return new TrapAnswer(dynamics, kind, patterns.Count, patterns);
    }

    public void Write(JsonOutput json)
    {
        new Heading(Dynamics).Write(json);
        json.Field("kind").String(KindName);
        json.Field("trapSpaceCount").Count(Count);
        if (Patterns is not null)
            json.Field("trapSpaces").Objects(Patterns, pattern => json.Field("pattern").String(pattern));
    }

    public void Write(TextWriter output)
    {
        string count = Count.ToString("N0", CultureInfo.InvariantCulture);
        new Heading(Dynamics).Write(output, $"{count} {KindName} trap space{(Count.IsOne ? "" : "s")}");
        if (Patterns is not { Count: > 0 })
            return;

        // A minimal space leaves few variables free, and a maximal one fixes few.
        bool isMinimal = Kind == TrapSpaceKind.Minimal;
        output.WriteLine(isMinimal ? "The variables that a row does not name are off." : "The other variables are free.");
        output.WriteLine();
        var table = new Table(">#", "On", isMinimal ? "Free" : "Off");
        foreach (var (number, pattern) in Patterns.Index())
            table.Add($"{number}", Having(pattern, '1'), Having(pattern, isMinimal ? '*' : '0'));
        table.Write(output);
    }

    private static OutputLimitException TooMany(int most) => new(
        $"There are more than {Wording.Number(most)} trap spaces to list. See --count, --pin, --inputs and --max-listed.");

    private string Having(string pattern, char value)
    {
        int[] variables = Array.FindAll(Dynamics.Analysis.Whole.Variables, v => pattern[v] == value);
        return variables.Length == 0 ? "none" : Words.Names(Dynamics.Network.NamesOf(variables));
    }
}
