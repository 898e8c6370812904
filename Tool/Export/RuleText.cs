namespace BnGen.Tool;

/// <summary>A model is too large for the format that was asked for.</summary>
internal sealed class OutputLimitException(string message) : Exception(message);

/// <summary>What the formats that cannot share a subexpression, and may lack exclusive or, have in common.</summary>
internal static class RuleText
{
    /// <summary>The most operators and names in a rule once it is written out.</summary>
    private const int MostTerms = 1_000_000;

    /// <summary>A rule in a circuit of its own, with no exclusive or, refused if writing it out would be too long.</summary>
    public static Circuit Extract(NetworkModel model, int variable, out int root)
    {
        var circuit = new Circuit();
        root = circuit.Copy(model.Circuit, model.Rules[variable], circuit.Variable,
            (a, b) => circuit.Or(circuit.And(a, circuit.Not(b)), circuit.And(circuit.Not(a), b)));
        var terms = new int[circuit.Count];
        for (int node = 0; node < terms.Length; node++)
        {
            Gate gate = circuit[node];
            terms[node] = Math.Min(MostTerms + 1, 1 + (gate.IsLeaf ? 0 : terms[gate.A]) + (gate.IsBinary ? terms[gate.B] : 0));
        }

        return terms[root] <= MostTerms ? circuit : throw new OutputLimitException(
            $"Written out in this format, the rule of {Wording.Quote(model.Names[variable])} passes the limit of "
                + $"{Wording.Number(MostTerms)} terms. "
            + "Split it with intermediate variables, or convert to C#.");
    }

    /// <summary>A name with only ASCII letters, digits and underscores, which starts with a letter.</summary>
    public static string Ascii(string name)
    {
        string plain = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        return plain.Length > 0 && char.IsAsciiLetter(plain[0]) ? plain : "v_" + plain;
    }
}
