using System.Text;
using System.Text.RegularExpressions;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Benchmarks;

/// <summary>
/// Minimal trap spaces by clingo, in the siphon encoding of Trinh, Benhamou, Hiraishi and Soliman: a variable can be fixed at a
/// value only if the space contradicts each way for it to leave that value.
/// </summary>
internal static partial class ClingoTraps
{
    /// <summary>The program, or null if a rule has too many implicants to write down.</summary>
    public static string? Encode(CompiledNetwork network, Subsystem system)
    {
        if (Reach.Flip.AllOf(network, system, new Meter(new AnalysisLimits(), null)) is not { } flips)
            return null;
        var program = new StringBuilder();
        for (int off = 0; off < 2 * system.Variables.Length; off += 2)
            program.AppendLine(null, $"{{ x{off}; x{off + 1} }}. :- x{off}, x{off + 1}.");
        foreach (Reach.Flip flip in flips)
            program.AppendLine(null, $":- x{flip.Result ^ 1}{string.Concat(flip.Needs.Select(need => $", not x{need ^ 1}"))}.");
        return program.ToString();
    }

    /// <summary>Their number, and the least wall-clock time that a few runs of clingo take.</summary>
    public static (long Count, double Seconds) Solve(string program)
    {
        string path = Path.GetTempFileName(), output = "";
        try
        {
            File.WriteAllText(path, program);
            string[] arguments = [path, "0", "--quiet=2", "--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=3,16"];
            var time = Measure.Of(() => output = Measure.Execute("clingo", status: 30, arguments), seconds: 0, leastRuns: 3);
            return (long.Parse(Models().Match(output).Groups[1].Value, null), time.Seconds);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [GeneratedRegex(@"Models +: (\d+)")]
    private static partial Regex Models();
}
