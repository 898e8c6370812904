namespace BnGen.Model;

/// <summary>Turns a draft into a model, and reports what each rule's function, not its spelling, shows to be odd.</summary>
internal sealed class ModelBuilder
{
    private readonly Draft _draft;
    private readonly StepBudget _budget;

    // Shortening rules is optional, so it must not use up the steps that reading them needs.
    private readonly StepBudget _shortening;
    private readonly NetworkModel _model;
    private int _gates;

    private ModelBuilder(Draft draft)
    {
        _draft = draft;
        long steps = ModelLimits.Steps + ((long)ModelLimits.StepsPerGate * draft.Circuit.Count);
        (_budget, _shortening) = (new StepBudget(steps, draft.Cancellation), new StepBudget(steps, draft.Cancellation));
        int count = draft.Variables.Count;
        _model = new NetworkModel(
            [.. draft.Variables.Select(variable => variable.Name)], new Circuit(), new int[count], new int[count][],
            new Effect[count][], new long[count], [])
        { Facts = draft.Facts };
    }

    /// <summary>Builds a model even from a broken draft, with inputs in place of the broken rules.</summary>
    public static NetworkModel Build(Draft draft)
    {
        var builder = new ModelBuilder(draft);
        for (int variable = 0; variable < draft.Variables.Count; variable++)
            builder.AddRule(variable);
        if (draft.IsAbandoned)
            return builder._model;
        NameChecks.Run(draft);
        NetworkModel model = DeclaredInputs.Apply(builder._model, draft);
        return Assertions.Apply(
            model, draft.Signs, draft.FixedPoints, new Dictionary<int, bool>(), builder.ReportClaim, draft.Cancellation);
    }

    /// <summary>The model with some variables replaced by constants, and so gone from its states.</summary>
    public static NetworkModel Substitute(NetworkModel model, IReadOnlyDictionary<int, bool> pins, CancellationToken cancellation)
    {
        var draft = new Draft(Place.StartOf(""), cancellation);
        int[] kept = [.. Enumerable.Range(0, model.Count).Where(v => !pins.ContainsKey(v))];
        foreach (int v in kept)
            draft.Define(model.Names[v], draft.Origin);
        for (int i = 0; i < kept.Length; i++)
        {
            draft.Variables[i].Rule = draft.Circuit.Copy(model.Circuit, model.Rules[kept[i]], v =>
                pins.TryGetValue(v, out bool value)
                    ? Circuit.Constant(value)
                    : draft.Circuit.Variable(Array.BinarySearch(kept, v)));
        }

        NetworkModel result = Build(draft);
        if (draft.Faults.Find(fault => fault.IsError) is { } limit)
            throw new FaultException(limit);
        return result with
        {
            Facts = model.Facts.Keep(kept),
            FixedPoints = [.. model.FixedPoints.Where(point => pins.All(pin => point.Active.Contains(pin.Key) == pin.Value))
                .Select(point =>
                point with { Active = [.. point.Active.Select(v => Array.BinarySearch(kept, v)).Where(v => v >= 0)] })],
        };
    }

    // Published files often have a sign that only the diagram got wrong.
    private void ReportClaim(Fault fault) => _draft.Report(fault.Kind == FaultKind.WrongSign
        ? fault with { Message = $"{fault.Message} To go by the rules, {_draft.Options.HowToWaiveSigns}." }
        : fault);

    private void AddRule(int target)
    {
        DraftVariable variable = _draft.Variables[target];
        if (variable.Rule is int root && !_draft.IsAbandoned)
        {
            try
            {
                if (Diagram(variable.Conflict, variable).Root != 0)
                {
                    _draft.Report(FaultKind.Syntax, variable.Place,
                        $"Two function terms give {Wording.Quote(variable.Name)} different levels in the same state. "
                            + "Make their conditions exclusive.");
                }

                if (variable.Overlap != Circuit.False && Diagram(variable.Overlap, variable).Root != 0)
                {
                    _draft.Report(FaultKind.OverlappingExpressions, variable.Place,
                        $"Two expressions give the node of {Wording.Quote(variable.Name)} different levels in the same state. "
                            + "As in GINsim, it tends to 0 there. Make them exclusive.");
                }

                AddRule(target, root, Diagram(root, variable));
                return;
            }
            catch (RuleTooComplexException)
            {
                _draft.Abandon(new Fault(FaultKind.LimitPassed, variable.Place,
                    $"The rule of {Wording.Quote(variable.Name)} passes the limit on the work of analysing a model. "
                        + "Split it with intermediate variables."));
            }
            catch (FaultException stop)
            {
                _draft.Report(stop.Fault);
                variable.Rule = null;
            }
        }

        MakeInput(target);
    }

    private void MakeInput(int target)
    {
        int own = _model.Circuit.Variable(target);
        (_model.Rules[target], _model.Regulators[target], _model.Effects[target]) = (own, [target], [Effect.Activates]);
        _model.Signatures[target] = new RuleDiagram(_model.Circuit, [own], [target], new StepBudget(1, default)).Signature();
    }

    private RuleDiagram Diagram(int root, DraftVariable variable)
    {
        List<int> cone = _draft.Circuit.Cone(root);
        int[] order = RuleDiagram.VariablesOf(_draft.Circuit, cone);
        if (order.Length > ModelLimits.Regulators)
        {
            throw new FaultException(Fault.Limit(variable.Place, $"The number of regulators of {Wording.Quote(variable.Name)}",
                ModelLimits.Regulators, "Split the rule with intermediate variables."));
        }

        return new RuleDiagram(_draft.Circuit, cone, order, _budget);
    }

    private void AddRule(int target, int root, RuleDiagram diagram)
    {
        Effect[] effects = diagram.Effects();
        int[] regulators = [.. diagram.Variables.Where((_, level) => effects[level] != Effect.None)];
        Array.Sort(regulators);
        _model.Regulators[target] = regulators;
        _model.Signatures[target] = diagram.Signature();
        _model.Effects[target] = Array.ConvertAll(regulators, regulator => effects[Array.IndexOf(diagram.Variables, regulator)]);
        diagram.Budget = _shortening;
        _model.Rules[target] = Simplifier.Simplify(_draft.Circuit, root, diagram, regulators, _model.Circuit);
        CheckRegulators(target, diagram.Root);
        if ((_gates += Simplifier.Cost(_model.Circuit, _model.Rules[target])) > ModelLimits.SimplifiedGates)
        {
            _draft.Abandon(Fault.Limit(_draft.Variables[target].Place, "The number of operators in the simplified rules",
                ModelLimits.SimplifiedGates, "Split the longest rules with intermediate variables."));
            MakeInput(target);
        }
    }

    private void CheckRegulators(int target, int function)
    {
        DraftVariable variable = _draft.Variables[target];
        if (function <= 1 && variable.Mentions.Count > 0)
        {
            _draft.Report(FaultKind.ConstantRule, variable.Place,
                $"The rule of {Wording.Quote(variable.Name)} is always {function}, whatever its regulators are. "
                    + "Correct it, or write the constant.");
            return;
        }

        foreach (Mention mention in variable.Mentions)
        {
            Effect effect = _model.EffectOn(target, mention.Variable);
            if (effect is Effect.Activates or Effect.Inhibits)
                continue;
            string regulator = Wording.Quote(_model.Names[mention.Variable]), name = Wording.Quote(variable.Name);
            if (effect == Effect.None)
                _draft.Report(FaultKind.NoEffect, mention.Place,
                    $"{regulator} has no effect on {name} in any state. Correct the rule, or remove the regulator.");
            else
                _draft.Report(FaultKind.DualRegulator, mention.Place,
                    $"{regulator} activates {name} in some states and inhibits it in others. Check that this is meant.");
        }
    }
}
