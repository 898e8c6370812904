using System.Collections.Immutable;

namespace BnGen.Generator;

/// <summary>The states that get to a point of a method, and its variables' values there. Elsewhere they mean nothing.</summary>
internal sealed class Flow
{
    private readonly ImmutableDictionary<ISymbol, SymbolicValue> _values;

    // Two flows differ only in what each wrote since they parted, so a join need not look at every variable.
    private readonly Write? _last;

    private Flow(int reached, ImmutableDictionary<ISymbol, SymbolicValue> values, Write? last)
    {
        Reached = reached;
        _values = values;
        _last = last;
    }

    public static Flow Start { get; } =
        new(Circuit.True, ImmutableDictionary.Create<ISymbol, SymbolicValue>(SymbolEqualityComparer.Default), null);

    public int Reached { get; }

    public bool IsDead => Reached == Circuit.False;

    public IEnumerable<ISymbol> Variables => _values.Keys.OrderBy(variable => variable.Locations[0].SourceSpan.Start);

    public SymbolicValue? this[ISymbol variable] => _values.TryGetValue(variable, out SymbolicValue? value) ? value : null;

    public Flow In(int states) => new(states, _values, _last);

    public Flow With(ISymbol variable, SymbolicValue value) =>
        new(Reached, _values.SetItem(variable, value), new Write(variable, _last));

    public Flow Without(IEnumerable<ISymbol> variables) => new(Reached, _values.RemoveRange(variables), _last);

    /// <summary>
    /// The flow that two make where they meet. A variable that only one has keeps its value, since C# lets nothing read it
    /// in the states of the other.
    /// </summary>
    public static Flow Join(
        Flow a, Flow b, int reached, Func<SymbolicValue, SymbolicValue, SymbolicValue> choose, LoweringBudget budget)
    {
        var written = new List<ISymbol>();
        Write? ofA = a._last, ofB = b._last;
        while (ofA != ofB)
        {
            ref Write? later = ref (ofA?.Count ?? 0) > (ofB?.Count ?? 0) ? ref ofA : ref ofB;
            written.Add(later!.Variable);
            later = later.Before;
        }

        budget.Spend(written.Count);
        var joined = new Flow(reached, b._values, ofA);
        foreach (ISymbol variable in written.Distinct(SymbolEqualityComparer.Default))
        {
            SymbolicValue? first = a[variable], second = b[variable];
            if (first is not null || second is not null)
                joined = joined.With(variable, choose(first ?? SymbolicValue.None, second ?? SymbolicValue.None));
        }

        return joined;
    }

    private sealed class Write(ISymbol variable, Write? before)
    {
        public ISymbol Variable => variable;

        public Write? Before { get; } = before;

        public int Count { get; } = 1 + (before?.Count ?? 0);
    }
}
