using static BnGen.Generator.CodeWriter;

namespace BnGen.Generator;

/// <summary>Emits what the runtime would otherwise work out at each start: dependencies, blocks and variable orders.</summary>
internal static class DataEmitter
{
    private const int NumbersPerLine = 24;

    public static void Emit(CodeWriter code, NetworkSpec spec, CancellationToken cancellation)
    {
        NetworkModel model = spec.Model;
        code.Open("internal static class Prepared");
        code.Open($"internal static readonly global::BnGen.Network<State> Network = new {Services}.NetworkData");
        code.Line($"Name = {CSharpText.Literal(spec.Class.Name)},");
        List("Variables", Wrap(model.Names.Select(CSharpText.Literal), 8));
        List("Gates", Wrap(model.Circuit.ToArray()));
        List("Rules", Wrap(model.Rules));
        List("Regulators", model.Regulators.Select((regulators, v) => $"{Counted(regulators)} // {Names([v])}"));
        List("Effects", Wrap(model.Effects.SelectMany(effects => effects.Select(effect => (int)effect).Prepend(effects.Length))));
        List("Signatures", Wrap(model.Signatures.Select(signature => $"0x{signature:X16}"), 4));
        List("Blocks", Graph.StronglyConnected(model.Regulators).Select(block =>
        {
            int[] parents = Graph.ControlNodes(block, model.Regulators);
            return $"{Counted(block)} {Counted(parents)} // "
                + $"{Names(block)}{(parents.Length > 0 ? $", under {Names(parents)}" : "")}";
        }));
        List("Orders", Enumerable.Range(0, VariableOrder.Count)
            .SelectMany(choice => Wrap(VariableOrder.Find(model.Regulators, choice, cancellation).Prepend(model.Count))));
        List("FixedPointNames", Wrap(model.FixedPoints.Select(point => CSharpText.Literal(point.Name)), 8));
        List("FixedPoints", model.FixedPoints.Select(point => Counted(point.Active)));
        FileFacts facts = model.Facts;
        if (facts.Encoded.Count > 0)
            List("Encoded", facts.Encoded.Select(species => Counted([species.IsInput ? 1 : 0, .. species.Variables])));
        if (facts.Aliases.Count > 0)
        {
            List("AliasNames", Wrap(facts.Aliases.Select(alias => CSharpText.Literal(alias.Name)), 8));
            List("Aliases", facts.Aliases.Select(alias => Counted([.. alias.Variables])));
        }

        if (facts.DeclaredInputs.Count > 0)
            List("DeclaredInputs", facts.DeclaredInputs.Select(input => Counted([input.Variable, input.Value ? 1 : 0])));
        code.Close(".CreateNetwork<State>(new BnGenKernel());");
        EmitRuleMethods(code, spec);
        code.Close();

        void List(string name, IEnumerable<string> lines)
        {
            string body = string.Concat(lines.Select(line => $"    {line}\n"));
            code.Line(body.Length == 0 ? $"{name} = []," : $"{name} =\n[\n{body}],");
        }

        string Names(int[] variables) => Wording.Printable(Wording.List(Array.ConvertAll(variables, v => model.Names[v])));
    }

    /// <summary>Names the rules, as <c>dotnet format</c> runs no suppressors and would delete an unused method.</summary>
    public static void EmitRuleMethods(CodeWriter code, NetworkSpec spec)
    {
        if (spec.RuleMethods.Count == 0)
            return;
        code.Open("// The rules are in use, though nothing calls them.\ninternal static string[] RuleMethods() => new[]");
        foreach (string method in spec.RuleMethods)
            code.Line($"nameof(global::{spec.Class.FullName}.{CSharpText.Escape(method)}),");
        code.Close(";");
    }

    private static string Counted(int[] list) => string.Join(", ", list.Prepend(list.Length)) + ",";

    private static IEnumerable<string> Wrap<T>(IEnumerable<T> items, int perLine = NumbersPerLine)
    {
        List<T> all = [.. items];
        for (int first = 0; first < all.Count; first += perLine)
            yield return string.Join(", ", all.GetRange(first, Math.Min(perLine, all.Count - first))) + ",";
    }
}
