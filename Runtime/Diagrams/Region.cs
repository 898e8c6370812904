using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>A finished set of states that constrains only some variables. It is immutable and belongs to no engine.</summary>
internal abstract class Factor
{
    /// <summary>The variables that it ranges over.</summary>
    public abstract int[] Variables { get; }

    /// <summary>The assignments to <see cref="Variables"/> that it holds.</summary>
    public abstract BigInteger Count { get; }

    public abstract long Bytes { get; }

    public abstract bool Contains(ReadOnlySpan<ulong> state);

    /// <summary>The same set as a diagram in a workspace.</summary>
    public abstract int Build(Workspace workspace);
}

/// <summary>The product of a cube and of factors, no two of which share a variable. Every other variable is free.</summary>
internal sealed class Region(Cube cube, params Factor[] factors)
{
    public Cube Cube { get; } = cube;

    public Factor[] Factors { get; } = factors;

    public long Bytes => 160 + (16L * Cube.Mask.Length) + Factors.Sum(factor => factor.Bytes);

    /// <summary>The same set as one diagram, once something has needed that.</summary>
    public Diagram? Flat { get; set; }

    /// <summary>Its states, in a space of so many variables that has all that it constrains.</summary>
    public BigInteger Count(int variables)
    {
        BigInteger count = BigInteger.One;
        foreach (Factor factor in Factors)
            (count, variables) = (count * factor.Count, variables - factor.Variables.Length);
        return count << (variables - (int)Bits.Count(Cube.Mask));
    }

    public bool Contains(ReadOnlySpan<ulong> state)
    {
        if (!Cube.Contains(state))
            return false;
        foreach (Factor factor in Factors)
        {
            if (!factor.Contains(state))
                return false;
        }

        return true;
    }
}
