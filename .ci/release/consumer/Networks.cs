using BnGen;

namespace Consumer;

[BooleanNetwork("ring.bnet")]
[Inhibits("a", "b")]
[FixedPoint("Resting", "b")]
public static partial class Repressilator;

public static partial class Outer
{
    [BooleanNetwork]
    [Input("IL-6")]
    [FixedPoint("Quiet", "Ikb")]
    public static partial class Inflammation
    {
        [Rule("NF-κB")] static bool NfKb(bool IL_6, bool ikb) => IL_6 || !ikb;

        [Rule] static bool Ikb(bool nfKb) => !nfKb;
    }
}
