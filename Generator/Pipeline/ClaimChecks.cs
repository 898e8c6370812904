namespace BnGen.Generator;

/// <summary>Holds a network to the attributes of its class.</summary>
internal static class ClaimChecks
{
    /// <summary>
    /// Reports what fails or has no effect, and returns the model with the declared fixed points. A model that is not
    /// sound has stand-ins for its broken rules, so less can be said about it.
    /// </summary>
    public static NetworkModel Apply(NetworkModel model, Claims claims, Dictionary<int, bool> pins, bool isSound, Draft draft)
    {
        NetworkModel result = Assertions.Apply(model, claims.Signs, claims.FixedPoints, pins, Report, draft.Cancellation);
        if (!isSound)
            return result;
        foreach (NameAt input in claims.Inputs)
            CheckInput(model, input, draft);
        foreach (SignClaim sign in claims.Signs)
            CheckRegulates(model, sign, draft);
        return result;

        // A name may be unknown only because the rule that uses it is broken. A stand-in rule holds every state, so a
        // claim that fails does so by a rule that was read.
        void Report(Fault fault)
        {
            if (isSound || fault.Kind != FaultKind.UnknownVariable || fault.Suggestion is not null)
                draft.Report(fault);
        }
    }

    private static void CheckInput(NetworkModel model, NameAt input, Draft draft)
    {
        int variable = model.IndexOf(input.Name);
        if (variable < 0)
        {
            draft.Report(Fault.Unknown(input, model, "Remove it."));
        }
        else if (!model.IsInput(variable))
        {
            draft.Report(FaultKind.IdleAttribute, input.Place,
                $"{Wording.Quote(input.Name)} has a rule in the file, and [Input] does not replace it. "
                    + "Remove it here, or hold it with [Pin].");
        }
    }

    private static void CheckRegulates(NetworkModel model, SignClaim sign, Draft draft)
    {
        int regulator = model.IndexOf(sign.Regulator.Name);
        int target = model.IndexOf(sign.Target.Name);
        if (regulator < 0 || target < 0 || model.EffectOn(target, regulator) != Effect.None)
            return;
        draft.Report(FaultKind.IdleAttribute, sign.Place,
            $"{Wording.Quote(sign.Regulator.Name)} does not regulate {Wording.Quote(sign.Target.Name)}, so either sign "
                + "would pass. Name the regulator first and then its target, or remove the assertion.");
    }
}
