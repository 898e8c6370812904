using BnGen;

namespace Cells
{
    [BooleanNetwork("myeloid.bnet")]
    [Inhibits("PU1", "GATA1")]
    public static partial class Blood { }

    [BooleanNetwork("myeloid.bnet")]
    [Pin("GATA1", false)]
    public static partial class Knockout { }

    [BooleanNetwork]
    [Input("TNF")]
    [FixedPoint("Quiet", "Ikb")]
    public static partial class Inflammation
    {
        [Rule] static bool NfKb(bool tnf, bool ikb) => tnf || !ikb;

        [Rule] static bool Ikb(bool nfKb) => !nfKb;
    }
}
