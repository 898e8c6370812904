namespace BnGen.Generator;

/// <summary>Code that throws.</summary>
/// <param name="States">The node that is true where it is reached and throws, given that nothing threw before it.</param>
/// <param name="Syntax">The code.</param>
/// <param name="Event">What happens, such as "divides by zero".</param>
internal sealed record Hazard(int States, SyntaxNode Syntax, string Event)
{
    /// <summary>
    /// The error for the first of a rule's hazards that some state meets, or null if the rule never throws. A diagram decides
    /// each exactly, and since none before it can happen, the state in the message does get there.
    /// </summary>
    public static Fault? FirstMet(IMethodSymbol rule, LoweredMethod lowered, StepBudget budget)
    {
        foreach (Hazard hazard in lowered.Hazards)
        {
            RuleDiagram diagram = hazard.Diagram(lowered.Circuit, budget);
            if (diagram.Root == 0)
                continue;
            return new Fault(FaultKind.CannotLower, Descriptors.PlaceOf(hazard.Syntax.GetLocation()),
                $"{Refusals.Quote(hazard.Syntax)} {hazard.Event} in the rule {Wording.Quote(rule.Name)}{Witness(diagram, rule)}. "
                    + "Give the rule a value in every state.");
        }

        return null;
    }

    private static string Witness(RuleDiagram diagram, IMethodSymbol rule)
    {
        var settings = new SortedDictionary<int, string>();
        for (int index = diagram.Root; index > 1;)
        {
            RuleDiagram.Node node = diagram[index];
            int parameter = diagram.Variables[node.Level];
            bool isOn = node.Low == 0;
            settings.Add(parameter, $"{Wording.Printable(rule.Parameters[parameter].Name)}={(isOn ? 1 : 0)}");
            index = isOn ? node.High : node.Low;
        }

        return settings.Count == 0 ? ", whatever the state" : $" when {Wording.List(settings.Values, most: 64)}";
    }

    private RuleDiagram Diagram(Circuit circuit, StepBudget budget)
    {
        List<int> cone = circuit.Cone(States);
        int[] order = RuleDiagram.VariablesOf(circuit, cone);
        if (order.Length > ModelLimits.Regulators)
        {
            throw LoweringBudget.Passed(Syntax.GetLocation(), "The number of regulators", ModelLimits.Regulators,
                "Split the rule with intermediate variables.");
        }

        try
        {
            return new RuleDiagram(circuit, cone, order, budget);
        }
        catch (RuleTooComplexException)
        {
            throw new FaultException(new Fault(FaultKind.LimitPassed, Descriptors.PlaceOf(Syntax.GetLocation()),
                $"Telling whether {Refusals.Quote(Syntax)} ever {Event} passes the limit on the work of analysing a model. "
                    + "Split the rule with intermediate variables."));
        }
    }
}
