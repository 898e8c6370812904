namespace BnGen.Core;

/// <summary>Some variables that evolve on their own, because every other variable that acts on them holds its value.</summary>
/// <param name="variables">The variables that move, ascending.</param>
/// <param name="context">A state that has the values of the others.</param>
internal sealed class Subsystem(int[] variables, ulong[] context)
{
    public int[] Variables { get; } = variables;

    public ulong[] Context { get; } = context;

    public ulong[] Mask { get; } = Bits.Of(context.Length, variables);

    /// <summary>Set once diagrams have proved slower than a bit set here.</summary>
    public bool PrefersDense { get; set; }

    /// <summary>The same without a cube's variables, whose values go into the context.</summary>
    public Subsystem Holding(Cube values)
    {
        ulong[] context = Bits.Copy(Context);
        Bits.Assign(context, values.Mask, values.Values);
        return new Subsystem(Bits.Members(Bits.Except(Mask, values.Mask)), context);
    }

    /// <summary>The variables of a network that are not pinned.</summary>
    public static Subsystem Outside(Cube pins, int count)
    {
        var free = new List<int>();
        for (int v = 0; v < count; v++)
        {
            if (pins[v] == Truth.Unknown)
                free.Add(v);
        }

        return new Subsystem([.. free], pins.Values);
    }
}
