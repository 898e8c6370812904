using System.Runtime.CompilerServices;

namespace BnGen.Diagrams;

/// <summary>What the third operand of a cached operation is. The first two, and the result, are always nodes.</summary>
internal enum Third
{
    /// <summary>A plain number, or unused.</summary>
    Number,

    /// <summary>A node, so the cached result goes when that node is freed.</summary>
    Node,
}

/// <summary>
/// Sets one operation's cached results apart from all others'. A layer gets one from <see cref="DiagramStore.Define"/>.
/// </summary>
internal readonly struct Operation
{
    /// <summary>Operations are numbered from 1 to this.</summary>
    public const int Most = 127;

    /// <summary>The bits of a node's number.</summary>
    public const int NodeBits = 28;

    private const int NodeMask = (1 << NodeBits) - 1;
    private const ulong ThirdIsNode = 1ul << 63;

    private readonly ulong _tag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Operation(int number, Third third) =>
        _tag = ((ulong)number << (2 * NodeBits)) | (third == Third.Node ? ThirdIsNode : 0);

    public static int FirstOf(ulong key) => (int)(key >> NodeBits) & NodeMask;

    public static int SecondOf(ulong key) => (int)key & NodeMask;

    public static bool HasThirdNode(ulong key) => (key & ThirdIsNode) != 0;

    /// <summary>The operation and its first two operands in one word, which is never zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Key(int a, int b) => _tag | ((ulong)(uint)a << NodeBits) | (uint)b;
}
