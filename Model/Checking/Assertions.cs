namespace BnGen.Model;

/// <summary>Checks what a user has declared about the biology against the rules.</summary>
internal static class Assertions
{
    /// <summary>Reports each claim that fails, and returns the model with the declared fixed points.</summary>
    public static NetworkModel Apply(
        NetworkModel model, IEnumerable<SignClaim> signs, IEnumerable<FixedPointClaim> fixedPoints,
        IReadOnlyDictionary<int, bool> pins, Action<Fault> report, CancellationToken cancellation)
    {
        var numbers = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (string name in model.Names)
            numbers.Add(name, numbers.Count);
        var budget = new StepBudget(ModelLimits.Steps, cancellation);
        foreach (SignClaim claim in signs)
        {
            var (regulator, target) = (Find(claim.Regulator), Find(claim.Target));
            if (regulator >= 0 && target >= 0 && CheckSign(model, claim, regulator, target, budget) is { } fault)
                report(fault);
        }

        List<NamedState> points = [.. model.FixedPoints];
        foreach (FixedPointClaim claim in fixedPoints)
        {
            cancellation.ThrowIfCancellationRequested();
            if (points.Count == ModelLimits.FixedPoints)
            {
                report(Fault.Limit(
                    claim.Place, "The number of declared fixed points", ModelLimits.FixedPoints, "Declare fewer."));
                break;
            }

            int[] active = [.. claim.Active.Select(Find).Concat(pins.Where(pin => pin.Value).Select(pin => pin.Key)).Distinct()
                .OrderBy(v => v)];
            var point = new NamedState(claim.Name, Array.FindAll(active, v => v >= 0));
            if (claim.Name.Length is 0 or > ModelLimits.NameLength || points.Exists(other => other.Name == claim.Name))
            {
                report(new Fault(FaultKind.WrongSetting, claim.Place,
                    $"A fixed point needs a short name of its own, and {Wording.Quote(claim.Name)} is not one."));
                continue;
            }

            points.Add(point);
            if (point.Active.Length == active.Length && CheckFixedPoint(model, point, pins, claim.Place) is { } fault)
                report(fault);
        }

        return model with { FixedPoints = [.. points] };

        int Find(NameAt use)
        {
            if (numbers.TryGetValue(use.Name, out int number))
                return number;
            if (model.Facts.FindAlias(use.Name) is { Variables: [int only] })
                return only;
            report(Fault.Unknown(use, model, "Name a variable of the network."));
            return -1;
        }
    }

    private static Fault? CheckSign(NetworkModel model, SignClaim claim, int regulator, int target, StepBudget budget)
    {
        Effect opposite = Effect.Both & ~claim.Effect;
        if ((model.EffectOn(target, regulator) & opposite) == Effect.None)
            return null;

        string name = Wording.Quote(claim.Regulator.Name), targetName = Wording.Quote(claim.Target.Name);
        var (verb, turns) = claim.Effect == Effect.Activates ? ("activate", "off") : ("inhibit", "on");
        return new Fault(FaultKind.WrongSign, claim.Place,
            $"{name} is declared to {verb} {targetName}, but turning it on turns the rule {turns}"
            + $"{Witness(model, regulator, target, opposite, budget)}. Correct the rule or the declaration.");
    }

    private static Fault? CheckFixedPoint(NetworkModel model, NamedState point, IReadOnlyDictionary<int, bool> pins, Place place)
    {
        var state = new bool[model.Count];
        foreach (int variable in point.Active)
            state[variable] = true;
        string[] moves = [.. Enumerable.Range(0, model.Count)
            .Where(v => (pins.TryGetValue(v, out bool pinned) ? pinned : model.Circuit.Evaluate(
                model.Rules[v], u => state[u] ? ulong.MaxValue : 0) != 0) != state[v])
            .Select(v => $"{Wording.Quote(model.Names[v])} turns {(state[v] ? "off" : "on")}")];
        return moves.Length == 0 ? null : new Fault(FaultKind.UnstableFixedPoint, place,
            $"{Wording.Quote(point.Name)} is not a fixed point: {Wording.List(moves)}. Correct the rules or the declaration.");
    }

    private static string Witness(NetworkModel model, int regulator, int target, Effect effect, StepBudget budget)
    {
        List<int> cone = model.Circuit.Cone(model.Rules[target]);
        try
        {
            List<int> active = new RuleDiagram(model.Circuit, cone, RuleDiagram.VariablesOf(model.Circuit, cone), budget)
                .Witness(regulator, effect);
            string[] others = [.. model.Regulators[target].Where(v => v != regulator)
                .Select(v => $"{Wording.Printable(model.Names[v])}={(active.Contains(v) ? 1 : 0)}")];
            return others.Length == 0 ? " in every state" : " when " + string.Join(", ", others);
        }
        catch (RuleTooComplexException)
        {
            return " in some state, though the rule is too complex to name one";
        }
    }
}
