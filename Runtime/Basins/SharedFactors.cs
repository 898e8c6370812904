using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>
/// Lets compartments that behave alike share their sets. Settings of the inputs often leave the same rules on the variables
/// that a basin depends on, and then a set that is made from the same ingredients is the same set.
/// </summary>
internal sealed class SharedFactors(Analysis analysis)
{
    private readonly ResidualRules _residuals = new(analysis.Network, analysis.Meter);
    private readonly Dictionary<ulong[], ulong> _behaviours = new(Bits.Equality);
    private readonly Dictionary<Subsystem, ulong> _behaviourOf = [];
    private readonly Dictionary<ulong[], Factor> _made = new(Bits.Equality);
    private readonly Dictionary<Factor, ulong> _numbers = [];

    /// <summary>How a set is made.</summary>
    public enum Recipe : ulong
    {
        Backward,
        InTwo,
        Except,
    }

    /// <summary>The states of a subsystem that can reach a cube, or null if <paramref name="compute"/> gives none.</summary>
    public Factor? Behind(Subsystem system, Cube goal, Func<Factor?> compute) =>
        Share([(ulong)Recipe.Backward, BehaviourOf(system), .. goal.Mask, .. goal.Values], compute);

    /// <summary>A set that is made of other sets of a subsystem.</summary>
    public Factor Combined(Subsystem system, Recipe recipe, IEnumerable<Factor> ingredients, Func<Factor> compute) =>
        Share([(ulong)recipe, BehaviourOf(system), .. ingredients.Select(NumberOf)], compute)!;

    private Factor? Share(ulong[] key, Func<Factor?> compute)
    {
        if (_made.TryGetValue(key, out Factor? known))
            return known;
        if (compute() is not { } factor)
            return null;
        analysis.Meter.Reserve(factor.Bytes + (8L * key.Length));
        _made[key] = factor;
        return factor;
    }

    private ulong NumberOf(Factor factor)
    {
        _numbers.TryAdd(factor, (ulong)_numbers.Count);
        return _numbers[factor];
    }

    private ulong BehaviourOf(Subsystem system)
    {
        if (!_behaviourOf.TryGetValue(system, out ulong number))
        {
            ulong[] rules = _residuals.KeyOf(system);
            if (_behaviours.TryAdd(rules, (ulong)_behaviours.Count))
                analysis.Meter.Reserve(8L * rules.Length);
            number = _behaviours[rules];
            _behaviourOf.Add(system, number);
        }

        return number;
    }
}
