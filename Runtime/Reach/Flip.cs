using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Reach;

/// <summary>
/// One way for a variable to flip. A literal is twice a variable's place in the subsystem, plus one if it is on.
/// </summary>
/// <param name="Result">The literal that becomes true.</param>
/// <param name="Needs">The literals of other variables that are enough for it.</param>
internal sealed record Flip(int Result, int[] Needs)
{
    private const long MostStepsPerRule = 1_000_000;

    /// <summary>Flips that between them make exactly a subsystem's transitions, or null if some rule has too many.</summary>
    public static Flip[]? AllOf(CompiledNetwork network, Subsystem system, Meter meter)
    {
        var residuals = new ResidualRules(network, meter);
        var flips = new List<Flip>();
        for (int result = 0; result < 2 * system.Variables.Length; result++)
        {
            meter.Check();
            if (Giving(result, system, residuals) is not { } ways)
                return null;
            flips.AddRange(ways);
        }

        return [.. flips];
    }

    /// <summary>The literals that some state of a cube has, as a set.</summary>
    public static ulong[] LiteralsOf(Cube cube, Subsystem system)
    {
        var literals = new ulong[Bits.Words(2 * system.Variables.Length)];
        foreach (var (place, v) in system.Variables.Index())
        {
            Bits.Set(literals, 2 * place, cube[v] != Truth.True);
            Bits.Set(literals, (2 * place) + 1, cube[v] != Truth.False);
        }

        return literals;
    }

    private static List<Flip>? Giving(int result, Subsystem system, ResidualRules residuals)
    {
        int variable = system.Variables[result >> 1];
        bool rises = (result & 1) == 1;
        ulong[] before = Bits.Copy(system.Context), others = Bits.Copy(system.Mask);
        Bits.Set(before, variable, !rises);
        Bits.Flip(others, variable);
        try
        {
            RuleDiagram rule = residuals.DiagramOf(variable, before, others, new StepBudget(MostStepsPerRule, default));
            List<int[]>? cubes = Cover.Cubes(rule, rises ? rule.Root : rule.Not(rule.Root));
            return cubes?.ConvertAll(cube => new Flip(result, Array.ConvertAll(cube, InSystem)));

            int InSystem(int literal) => (2 * Array.BinarySearch(system.Variables, rule.Variables[literal >> 1])) + (literal & 1);
        }
        catch (RuleTooComplexException)
        {
            return null;
        }
    }
}
