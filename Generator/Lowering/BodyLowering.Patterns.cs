using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// Switches and patterns. Cases are tried in order, each in the states that no earlier one took.
internal sealed partial class BodyLowering
{
    private SymbolicValue SwitchExpression(ISwitchExpressionOperation choice, int level)
    {
        SymbolicValue subject = Evaluate(choice.Value, level);
        Mark start = Here;
        var arms = new Stack<Arm>();
        foreach (ISwitchExpressionArmOperation arm in choice.Arms)
            arms.Push(RunArm(MatchCase(subject, arm.Pattern, arm.Guard, level), () => Evaluate(arm.Value, level)));
        SymbolicValue value = Throw(choice, "has no arm that matches");
        foreach (Arm arm in arms)
            value = JoinArm(arm, value);
        Settle(start);
        return value;
    }

    private void RunSwitch(ISwitchOperation choice, int level)
    {
        SymbolicValue subject = Evaluate(choice.Value, level);
        Mark start = Here;
        var entries = new List<Flow>();
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            int matches = Circuit.False;
            foreach (ICaseClauseOperation clause in section.Clauses)
                matches = _circuit.Or(matches, TestWhere(_circuit.Not(matches), () => MatchClause(subject, clause, level)));
            entries.Add(Fork(matches));
        }

        // Wherever 'default' stands, it takes only what every case has left.
        Flow unmatched = _flow;
        for (int i = 0; i < entries.Count; i++)
        {
            _flow = entries[i];
            if (choice.Cases[i].Clauses.Any(clause => clause is IDefaultCaseClauseOperation))
            {
                Join(unmatched.Reached, unmatched);
                unmatched = unmatched.In(Circuit.False);
            }

            // The compiler lets no state fall out of a section, but a refused jump does.
            Run(choice.Cases[i].Body, level);
            Jump(choice.ExitLabel, SymbolicValue.None);
        }

        _flow = unmatched;
        Land(choice.ExitLabel, start);
    }

    private int MatchClause(SymbolicValue subject, ICaseClauseOperation clause, int level) => clause switch
    {
        IDefaultCaseClauseOperation => Circuit.False,
        ISingleValueCaseClauseOperation single => Equal(subject, Evaluate(single.Value, level)),
        IPatternCaseClauseOperation pattern => MatchCase(subject, pattern.Pattern, pattern.Guard, level),
        _ => NodeOf(Refuse(clause, Refusals.Unbound)),
    };

    private int MatchCase(SymbolicValue subject, IPatternOperation pattern, IOperation? guard, int level)
    {
        int matches = Match(subject, pattern, level);
        return guard is null ? matches : _circuit.And(matches, TestWhere(matches, () => Test(guard, level)));
    }

    private int Match(SymbolicValue subject, IPatternOperation pattern, int level)
    {
        Enter(pattern, ref level);
        switch (pattern)
        {
            case IDiscardPatternOperation:
                return Circuit.True;
            case IConstantPatternOperation constant:
                return Equal(subject, Evaluate(constant.Value, level));
            case IRelationalPatternOperation relation:
                return NodeOf(Apply(relation.OperatorKind, subject, Evaluate(relation.Value, level), null, pattern));
            case INegatedPatternOperation negation:
                return _circuit.Not(Match(subject, negation.Pattern, level));
            case IBinaryPatternOperation pair:
                int left = Match(subject, pair.LeftPattern, level), right = Match(subject, pair.RightPattern, level);
                return pair.OperatorKind == BinaryOperatorKind.And ? _circuit.And(left, right) : _circuit.Or(left, right);
            case ITypePatternOperation when KeepsType(pattern):
                return Circuit.True;
            case IDeclarationPatternOperation declaration when KeepsType(pattern):
                Capture(declaration.DeclaredSymbol, subject);
                return Circuit.True;
            case IRecursivePatternOperation { PropertySubpatterns.IsEmpty: true } tuple when KeepsType(pattern):
                Capture(tuple.DeclaredSymbol, subject);
                return MatchParts(subject, tuple, level);
            default:
                return NodeOf(Refuse(pattern,
                    "is not a pattern that a rule can have. Use constants, relations, tuples, var, not, and, or"));
        }
    }

    private int MatchParts(SymbolicValue subject, IRecursivePatternOperation tuple, int level)
    {
        int count = tuple.DeconstructionSubpatterns.Length, matches = Circuit.True;
        SymbolicValue[]? items = count == 0 && tuple.DeconstructSymbol is null ? [] : PartsOf(subject, count, tuple);
        for (int i = 0; i < count; i++)
            matches = _circuit.And(matches, Match(items?[i] ?? SymbolicValue.None, tuple.DeconstructionSubpatterns[i], level));
        return matches;
    }

    private void Capture(ISymbol? variable, SymbolicValue value)
    {
        if (variable is not null)
            Set(variable, value);
    }

    // No value of a rule is null, so a test for the type that it has already is always true.
    private static bool KeepsType(IPatternOperation pattern) =>
        SymbolEqualityComparer.Default.Equals(pattern.InputType, pattern.NarrowedType);
}
