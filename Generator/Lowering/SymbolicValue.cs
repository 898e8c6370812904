using System.Numerics;

namespace BnGen.Generator;

/// <summary>The value of an expression in all states at once.</summary>
internal abstract class SymbolicValue
{
    /// <summary>The value of what was refused, throws, or is not yet assigned. No rule that is accepted depends on it.</summary>
    public static SymbolicValue None { get; } = new Marker();

    /// <summary>An array or span whose length depends on the state. It is an error to use one.</summary>
    public static SymbolicValue Ragged { get; } = new Marker();

    private sealed class Marker : SymbolicValue;
}

internal sealed class BoolValue(int node) : SymbolicValue
{
    public int Node => node;
}

/// <summary>An integer or an enum, as a constant plus ladders.</summary>
internal sealed class NumberValue(BigInteger least, params Ladder[] ladders) : SymbolicValue
{
    public Ladder[] Ladders => ladders;

    /// <summary>A bound from below. No state need reach it.</summary>
    public BigInteger Least => least;

    /// <summary>A bound from above. No state need reach it.</summary>
    public BigInteger Most => ladders.Aggregate(least, (sum, ladder) => sum + ladder.Top);

    public bool IsConstant => ladders.Length == 0;
}

/// <summary>A tuple, an array or a span. Nothing may write to an element, so sharing one cannot be observed.</summary>
internal sealed class ListValue(SymbolicValue[] items, bool isTuple) : SymbolicValue
{
    public SymbolicValue[] Items => items;

    public bool IsTuple => isTuple;
}
