using BnGen;

namespace Samples;

/// <summary>The worked example of Paul, Pang and Su, "Towards the Existential Control of Boolean Networks" (2018).</summary>
[BooleanNetwork]
internal static partial class WorkedExample
{
    [Rule("x1")] static bool X1(bool x1, bool x2) => !x2 | (x1 & x2);
    [Rule("x2")] static bool X2(bool x1, bool x2) => x1 & x2;
    [Rule("x3")] static bool X3(bool x2, bool x3, bool x4) => x4 | (!x2 & x3);
    [Rule("x4")] static bool X4(bool x3, bool x4) => !x3 & x4;
}

/// <summary>Myeloid differentiation. The build fails if an edit to the file contradicts these signs.</summary>
[BooleanNetwork("Models/myeloid.bnet")]
[Inhibits("PU1", "GATA1")]
[Inhibits("GATA1", "PU1")]
[Activates("GATA1", "FOG1")]
internal static partial class Myeloid;
