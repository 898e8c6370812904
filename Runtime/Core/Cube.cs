namespace BnGen.Core;

/// <summary>The states that give the variables in a mask certain values. Outside the mask, the values are zero.</summary>
internal sealed class Cube
{
    public Cube(ulong[] mask, ReadOnlySpan<ulong> values)
    {
        Mask = mask;
        Values = new ulong[mask.Length];
        Bits.Assign(Values, mask, values);
    }

    public ulong[] Mask { get; }

    public ulong[] Values { get; }

    public static Cube Everything(int words) => new(new ulong[words], new ulong[words]);

    public Truth this[int variable] => Bits.Get(Mask, variable) ? (Truth)Bits.Value(Values, variable) : Truth.Unknown;

    public bool Contains(ReadOnlySpan<ulong> state)
    {
        for (int i = 0; i < Mask.Length; i++)
        {
            if ((state[i] & Mask[i]) != Values[i])
                return false;
        }

        return true;
    }

    public bool Contains(Cube other)
    {
        for (int i = 0; i < Mask.Length; i++)
        {
            if ((Mask[i] & ~other.Mask[i]) != 0)
                return false;
        }

        return Contains(other.Values);
    }

    /// <summary>Whether two cubes are the same set.</summary>
    public bool IsSameAs(Cube other) => Contains(other) && other.Contains(this);

    /// <summary>A character for each of so many variables: its value, or <c>*</c> where it is free.</summary>
    public string Pattern(int count) => string.Create(count, this, (text, cube) =>
    {
        for (int v = 0; v < text.Length; v++)
            text[v] = "01*"[(int)cube[v]];
    });

    /// <summary>Frees every variable that is not in a mask.</summary>
    public Cube Within(ulong[] variables)
    {
        ulong[] mask = Bits.Copy(Mask);
        for (int i = 0; i < mask.Length; i++)
            mask[i] &= variables[i];
        return new Cube(mask, Values);
    }

    /// <summary>The intersection with a cube that does not contradict this one.</summary>
    public Cube With(Cube other)
    {
        ulong[] mask = Bits.Copy(Mask), values = Bits.Copy(Values);
        for (int i = 0; i < mask.Length; i++)
        {
            mask[i] |= other.Mask[i];
            values[i] |= other.Values[i];
        }

        return new Cube(mask, values);
    }
}
