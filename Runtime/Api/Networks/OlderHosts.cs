// With Attributes.cs, this is the whole of the library for .NET Standard 2.0.
#if NETSTANDARD
using System.Diagnostics;

namespace BnGen;

// The generator reads the attributes from source. Left out of the user's assembly, they leave it with no need of this one.
[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class BooleanNetworkAttribute;

[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class RuleAttribute;

[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class InputAttribute;

[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class PinAttribute;

[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class ActivatesAttribute;

[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class InhibitsAttribute;

[Conditional("BNGEN_KEEP_ATTRIBUTES")]
public sealed partial class FixedPointAttribute;

/// <summary>Reading a model at run time needs .NET 10. Here a use of this class is an error that says so.</summary>
[Obsolete(NeedsNet10, error: true)]
public static class Network
{
    private const string NeedsNet10 = "Reading a model at run time and analysing it need .NET 10 or later. "
        + "List the file under AdditionalFiles to compile it here, or analyse it in a net10.0 project or with the bngen tool.";

    // These bind any call and whatever follows it, so that the compiler adds no error of its own.

    /// <summary>Needs .NET 10.</summary>
    public static dynamic Load(params object?[] arguments) => throw new NotSupportedException(NeedsNet10);

    /// <summary>Needs .NET 10.</summary>
    public static dynamic Parse(params object?[] arguments) => throw new NotSupportedException(NeedsNet10);
}
#endif
