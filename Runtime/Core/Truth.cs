namespace BnGen.Core;

/// <summary>A value in three-valued logic.</summary>
internal enum Truth : byte
{
    False,
    True,
    Unknown,
}
