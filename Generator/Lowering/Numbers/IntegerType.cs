using System.Numerics;

namespace BnGen.Generator;

/// <summary>The width and sign of one of C#'s integer types, or of an enum.</summary>
internal readonly record struct IntegerType(int Bits, bool IsSigned)
{
    public BigInteger Least => IsSigned ? -(BigInteger.One << (Bits - 1)) : 0;

    public BigInteger Most => (BigInteger.One << (IsSigned ? Bits - 1 : Bits)) - 1;

    /// <summary>The type in which C# computes with operands of this one.</summary>
    public IntegerType Promoted => Bits < 32 ? new IntegerType(32, IsSigned: true) : this;

    public static IntegerType? Of(ITypeSymbol? type) => Underlying(type)?.SpecialType switch
    {
        SpecialType.System_SByte => new(8, true),
        SpecialType.System_Byte => new(8, false),
        SpecialType.System_Int16 => new(16, true),
        SpecialType.System_UInt16 or SpecialType.System_Char => new(16, false),
        SpecialType.System_Int32 => new(32, true),
        SpecialType.System_UInt32 => new(32, false),
        SpecialType.System_Int64 => new(64, true),
        SpecialType.System_UInt64 => new(64, false),
        _ => null,
    };

    /// <summary>The value of this type that has the same low bits.</summary>
    public BigInteger Wrap(BigInteger value) => ((value - Least) & (Most - Least)) + Least;

    private static ITypeSymbol? Underlying(ITypeSymbol? type) => (type as INamedTypeSymbol)?.EnumUnderlyingType ?? type;
}
