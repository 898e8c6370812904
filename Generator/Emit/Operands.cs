namespace BnGen.Generator;

/// <summary>What a kernel computes on: the words of one state, or a vector for each variable.</summary>
/// <param name="Type">The type of a value.</param>
/// <param name="Input">The parameter that holds the variables.</param>
/// <param name="Argument">Its name.</param>
internal sealed record Operands(string Type, string Input, string Argument)
{
    /// <summary>One state. A value is the lowest bit of a word, and the other bits are rubbish.</summary>
    public static Operands Scalar { get; } = new("ulong", "in State state", "state");

    /// <summary>The vector widths, from the widest.</summary>
    public static Operands[] Sliced { get; } = [.. new[] { "Vector512", "Vector256", "Vector128", null }
        .Select(vector => vector is null ? "ulong" : $"{vector}<ulong>")
        .Select(type => new Operands(type, $"ReadOnlySpan<{type}> x", "x"))];

    public bool IsScalar => Argument == "state";

    public string Constant(bool value) => Type == "ulong" ? (value ? "~0ul" : "0ul") : Type + (value ? ".AllBitsSet" : ".Zero");

    public string Variable(int variable) => IsScalar ? $"state._word{variable / 64} >> {variable % 64}" : $"x[{variable}]";
}
