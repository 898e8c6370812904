namespace BnGen.Generator;

// How flows part and meet again.
internal sealed partial class BodyLowering
{
    /// <summary>Leaves the present flow with the states where a condition is false, and returns that of the others.</summary>
    private Flow Fork(int condition)
    {
        Flow taken = _flow.In(_circuit.And(_flow.Reached, condition));
        _flow = _flow.In(_circuit.And(_flow.Reached, _circuit.Not(condition)));
        return taken;
    }

    /// <summary>Joins a flow to the present one. The condition must be true in that flow, and false in this.</summary>
    private void Join(int condition, Flow other)
    {
        if (_flow.IsDead)
        {
            _flow = other;
        }
        else if (!other.IsDead)
        {
            int reached = _circuit.Or(other.Reached, _flow.Reached);
            _flow = Flow.Join(other, _flow, reached, (then, otherwise) => Choose(condition, then, otherwise), _budget);
        }
    }

    /// <summary>Runs code in the states where a condition holds, and sets its flow aside to be joined later.</summary>
    private Arm RunArm(int condition, Func<SymbolicValue> code)
    {
        Flow taken = Fork(condition), rest = _flow;
        _flow = taken;
        SymbolicValue value = code();
        var arm = new Arm(condition, _flow, value);
        _flow = rest;
        return arm;
    }

    private SymbolicValue JoinArm(Arm arm, SymbolicValue otherwise)
    {
        if (arm.Flow.IsDead)
            return otherwise;
        SymbolicValue value = _flow.IsDead ? arm.Value : Choose(arm.Condition, arm.Value, otherwise);
        Join(arm.Condition, arm.Flow);
        return value;
    }

    private SymbolicValue Branch(int condition, Func<SymbolicValue> then, Func<SymbolicValue> otherwise)
    {
        Mark start = Here;
        Arm arm = RunArm(condition, then);
        SymbolicValue value = JoinArm(arm, otherwise());
        Settle(start);
        return value;
    }

    /// <summary>The right side of a short circuit, which runs only where a condition holds and means nothing elsewhere.</summary>
    private int TestWhere(int condition, Func<int> test) =>
        NodeOf(Branch(condition, () => new BoolValue(test()), () => SymbolicValue.None));

    private Mark Here => new(_flow.Reached, _exits.Count);

    // If nothing has jumped out since the mark, every state that does not throw is back, and the short node says so.
    private void Settle(Mark start)
    {
        if (!_flow.IsDead && _exits.Count == start.Exits)
            _flow = _flow.In(start.Reached);
    }

    private void Jump(ISymbol? target, SymbolicValue value)
    {
        if (!_flow.IsDead)
            _exits.Add(new Exit(target, _flow, value));
        _flow = _flow.In(Circuit.False);
    }

    /// <summary>Joins the flows that have jumped to a label since a mark.</summary>
    private void Land(ILabelSymbol label, Mark start)
    {
        _budget.Spend(_exits.Count - start.Exits);
        for (int i = _exits.Count - 1; i >= start.Exits; i--)
        {
            if (!SymbolEqualityComparer.Default.Equals(_exits[i].Target, label))
                continue;
            Join(_exits[i].Flow.Reached, _exits[i].Flow);
            _exits.RemoveAt(i);
        }

        Settle(start);
    }

    private SymbolicValue Choose(int condition, SymbolicValue then, SymbolicValue otherwise)
    {
        _budget.Spend(1);
        if (then == otherwise || otherwise == SymbolicValue.None)
            return then;
        return (then, otherwise) switch
        {
            _ when then == SymbolicValue.None => otherwise,
            _ when then == SymbolicValue.Ragged || otherwise == SymbolicValue.Ragged => SymbolicValue.Ragged,
            (BoolValue a, BoolValue b) => new BoolValue(_circuit.Choose(condition, a.Node, b.Node)),
            (NumberValue a, NumberValue b) => _numbers.Choose(condition, a, b),
            (ListValue a, ListValue b) => ChooseItems(condition, a, b),

            // Only code that the compiler rejects mixes kinds.
            _ => then,
        };
    }

    private SymbolicValue ChooseItems(int condition, ListValue then, ListValue otherwise)
    {
        if (then.Items.Length != otherwise.Items.Length)
            return SymbolicValue.Ragged;
        SymbolicValue[] items = [.. then.Items.Zip(otherwise.Items, (a, b) => Choose(condition, a, b))];
        return items.Contains(SymbolicValue.Ragged) ? SymbolicValue.Ragged : new ListValue(items, then.IsTuple);
    }

    private readonly record struct Mark(int Reached, int Exits);

    private readonly record struct Arm(int Condition, Flow Flow, SymbolicValue Value);

    /// <summary>A jump to a label or, if it has none, a return.</summary>
    private readonly record struct Exit(ISymbol? Target, Flow Flow, SymbolicValue Value);
}
