using System.Reflection;

namespace BnGen.Testing;

/// <summary>Rules over the inputs a to e, compiled for real, so that each can be held against its own method.</summary>
internal static class LoweredRules
{
    private const int Inputs = 5;

    /// <summary>
    /// Checks that just the rules whose methods throw in some state are refused, and that the others equal their methods in
    /// every state. Returns how many throw, and how many of the others are not constant.
    /// </summary>
    public static (int Throwing, int Varying) Check(IReadOnlyList<string> bodies, string members = "", string types = "")
    {
        IEnumerable<string> rules = bodies.Select((body, i) =>
            $"[Rule] public static bool R{i}(bool a, bool b, bool c, bool d, bool e) {body}");
        Build build = new TestProject($$"""
            #pragma warning disable
            using System;
            [BooleanNetwork, Input("a", "b", "c", "d", "e")]
            public static partial class Net
            {
            {{string.Join('\n', rules)}}
            {{members}}
            }
            {{types}}
            """).Build();
        Assembly assembly = (build with { Diagnostics = [] }).Load();
        string[] errors = [.. build.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Select(diagnostic => diagnostic.ToString())];
        Assert.All(errors, error => Assert.Matches("BNG0007: .* in the rule 'R", error));

        var network = Generated.In(assembly, "Net");
        bool[][] states = [.. Enumerable.Range(0, 1 << Inputs)
            .Select(state => Enumerable.Range(0, Inputs).Select(input => (state >> input & 1) != 0).ToArray())];
        string[] steps = Array.ConvertAll(states, state => network.Step(new string('0', bodies.Count) + Digits(state)));
        int throwing = 0, varying = 0;
        for (int i = 0; i < bodies.Count; i++)
        {
            string? expected = Table(assembly.GetType("Net")!.GetMethod($"R{i}")!, states);
            string? error = Array.Find(errors, error => error.Contains($"in the rule 'R{i}'"));
            string? actual = error is null ? string.Concat(steps.Select(step => step[i])) : null;
            Assert.True(expected == actual, $"{bodies[i]}\nis {expected ?? "an exception"}, not {actual ?? error}");
            throwing += expected is null ? 1 : 0;
            varying += expected?.Distinct().Count() == 2 ? 1 : 0;
        }

        return (throwing, varying);
    }

    public static string Digits(IEnumerable<bool> values) => string.Concat(values.Select(on => on ? '1' : '0'));

    private static string? Table(MethodInfo method, bool[][] states)
    {
        Func<bool, bool, bool, bool, bool, bool> rule = method.CreateDelegate<Func<bool, bool, bool, bool, bool, bool>>();
        try
        {
            return Digits(states.Select(state => rule(state[0], state[1], state[2], state[3], state[4])));
        }
        catch (SystemException)
        {
            return null;
        }
    }
}
