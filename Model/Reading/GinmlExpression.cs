namespace BnGen.Model;

/// <summary>Parses GINsim's expressions: operands, <c>! &amp; |</c> and parentheses, from left to right.</summary>
internal sealed class GinmlExpression(Draft draft, GinmlRegulators regulators, Element element)
{
    private readonly Circuit _circuit = draft.Circuit;
    private readonly Stack<Group> _outer = new();
    private Group _group = new();

    public int Read(string text)
    {
        for (int at = 0, end; at < text.Length; at = end)
        {
            end = at + 1;
            while (IsInOperand(text[at]) && end < text.Length && IsInOperand(text[end]))
                end++;
            if (!Cell.IsBlank(text[at]))
                Take(text.Substring(at, end - at));
        }

        if (_group.Operator is not null)
            throw Stop("This expression ends too early. Add an operand.");
        return _outer.Count == 0 ? _group.Value : throw Stop("A '(' in this expression is never closed. Add the missing ')'.");
    }

    private static bool IsInOperand(char c) => !Cell.IsBlank(c) && c is not ('!' or '&' or '|' or '(' or ')');

    private void Take(string token)
    {
        bool wantsOperand = _group.Operator is not null;
        bool followsOperand = token is "&" or "|" or ")";
        if (wantsOperand == followsOperand)
            throw Stop($"An {(wantsOperand ? "operand" : "operator")} is missing before {Wording.Quote(token)}. Add one.");
        switch (token)
        {
            case "!":
                _group.Negates = !_group.Negates;
                break;
            case "(" when _outer.Count == ModelLimits.Nesting:
                throw new FaultException(
                    Fault.Limit(element.Place, "The nesting of this rule", ModelLimits.Nesting, "Remove parentheses."));
            case "(":
                _outer.Push(_group);
                _group = new Group();
                break;
            case ")" when _outer.Count == 0:
                throw Stop("A ')' in this expression closes nothing. Remove it, or add the missing '('.");
            case ")":
                int inner = _group.Value;
                _group = _outer.Pop();
                Join(inner);
                break;
            case "&" when _group.HasOr:
                throw Stop("GINsim reads 'a | b & c' from the left, and other tools do not. Add parentheses.");
            case "&" or "|":
                _group.Operator = token;
                _group.HasOr = token == "|";
                break;
            default:
                Join(regulators.Operand(token, element));
                break;
        }
    }

    private void Join(int operand)
    {
        draft.Reserve(0, element.Place);
        int value = _group.Negates ? _circuit.Not(operand) : operand;
        _group.Value = _group.Operator == "|" ? _circuit.Or(_group.Value, value) : _circuit.And(_group.Value, value);
        _group.Operator = null;
        _group.Negates = false;
    }

    private FaultException Stop(string message) => element.Stop(FaultKind.Syntax, message);

    /// <summary>What has been read inside one pair of parentheses. It starts as if after "true and".</summary>
    private sealed class Group
    {
        public int Value { get; set; } = Circuit.True;

        /// <summary>The operator that waits for its right operand, if one does.</summary>
        public string? Operator { get; set; } = "&";

        public bool Negates { get; set; }

        public bool HasOr { get; set; }
    }
}
