namespace BnGen.Model;

/// <summary>BoolNet's counting functions.</summary>
internal static class Thresholds
{
    public static bool IsFunction(string name) => name.ToUpperInvariant() is "ALL" or "ANY" or "MAJ" || TakesThreshold(name);

    public static bool TakesThreshold(string name) => name.ToUpperInvariant() is "SUMGT" or "SUMLT" or "SUMIS";

    /// <summary>Expands a call. A threshold arrives as the last argument, complemented.</summary>
    public static int Apply(Draft draft, string name, List<int> arguments, Place place)
    {
        Circuit circuit = draft.Circuit;
        string function = name.ToUpperInvariant();
        if (function is "ALL" or "ANY")
            return function == "ALL" ? arguments.Aggregate(circuit.And) : arguments.Aggregate(circuit.Or);

        int threshold = arguments.Count / 2;
        if (function != "MAJ")
        {
            if (arguments.Count < 2 || arguments[arguments.Count - 1] >= 0)
            {
                throw new FaultException(new Fault(FaultKind.Syntax, place,
                    $"'{name}' takes the terms to count and then a whole number, as in '{name}(a, b, c, 1)'."));
            }

            threshold = Math.Min(~arguments[arguments.Count - 1], arguments.Count);
            arguments.RemoveAt(arguments.Count - 1);
        }

        if (new HashSet<int>(arguments).Count < arguments.Count)
        {
            draft.Report(FaultKind.RepeatedArgument, place,
                $"'{name}' has a repeated argument. It counts each time here, but BoolNet counts it once. "
                    + "Remove it unless it is a weight.");
        }

        draft.Reserve(4L * (threshold + 1) * Math.Max(1, arguments.Count - threshold + 1), place);
        return function switch
        {
            "SUMLT" => circuit.Not(circuit.AtLeast(arguments, threshold)),
            "SUMIS" => circuit.And(circuit.AtLeast(arguments, threshold), circuit.Not(circuit.AtLeast(arguments, threshold + 1))),
            _ => circuit.AtLeast(arguments, threshold + 1),
        };
    }
}
