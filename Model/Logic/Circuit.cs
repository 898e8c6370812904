namespace BnGen.Model;

internal enum Op
{
    Constant,
    Variable,
    Not,
    And,
    Or,
    Xor,
}

/// <summary>One node of a circuit. For a constant <c>A</c> is its value, and for a variable its number.</summary>
internal readonly record struct Gate(Op Op, int A, int B)
{
    public bool IsLeaf => Op <= Op.Variable;

    public bool IsBinary => Op >= Op.And;
}

/// <summary>
/// Boolean expressions as one graph in which equal subexpressions are one node. A node comes after its operands,
/// so every pass over it is a loop, however deeply a rule is nested.
/// </summary>
internal sealed class Circuit
{
    public const int False = 0;
    public const int True = 1;

    private Gate[] _gates = new Gate[32];
    private int[] _slots = new int[64];

    public Circuit() => _gates[True] = new Gate(Op.Constant, 1, 0);

    public int Count { get; private set; } = 2;

    public Gate this[int node] => _gates[node];

    public static int Constant(bool value) => value ? True : False;

    public int Variable(int variable) => Intern(new Gate(Op.Variable, variable, 0));

    public int Not(int a) => a <= True ? a ^ 1 : _gates[a].Op == Op.Not ? _gates[a].A : Intern(new Gate(Op.Not, a, 0));

    public int And(int a, int b) =>
        a == False || b == False || AreOpposite(a, b) ? False
        : a == True || a == b ? b
        : b == True ? a
        : Intern(new Gate(Op.And, a, b));

    public int Or(int a, int b) =>
        a == True || b == True || AreOpposite(a, b) ? True
        : a == False || a == b ? b
        : b == False ? a
        : Intern(new Gate(Op.Or, a, b));

    public int Xor(int a, int b) =>
        a == b ? False
        : a <= True ? (a == True ? Not(b) : b)
        : b <= True ? (b == True ? Not(a) : a)
        : Intern(new Gate(Op.Xor, a, b));

    public int Choose(int condition, int then, int otherwise) =>
        then == otherwise ? then
        : then == True ? Or(condition, otherwise)
        : otherwise == True ? Or(Not(condition), then)
        : AreOpposite(then, otherwise) ? Xor(condition, otherwise)
        : Or(And(condition, then), And(Not(condition), otherwise));

    /// <summary>True when at least <paramref name="least"/> of the terms are.</summary>
    public int AtLeast(IReadOnlyList<int> terms, int least)
    {
        if (least <= 0 || least > terms.Count)
            return Constant(least <= 0);
        var reached = new int[least + 1];
        reached[0] = True;
        for (int i = terms.Count - 1; i >= 0; i--)
        {
            for (int k = Math.Min(least, terms.Count - i); k >= Math.Max(1, least - i); k--)
                reached[k] = Or(And(terms[i], reached[k - 1]), reached[k]);
        }

        return reached[least];
    }

    /// <summary>The nodes under a root, operands first and left before right.</summary>
    public List<int> Cone(int root)
    {
        var cone = new List<int>();
        var seen = new HashSet<int>();
        var stack = new List<int> { root };
        while (stack.Count > 0)
        {
            int node = stack[stack.Count - 1];
            stack.RemoveAt(stack.Count - 1);
            if (node < 0)
            {
                cone.Add(~node);
            }
            else if (seen.Add(node))
            {
                stack.Add(~node);
                if (_gates[node].IsBinary)
                    stack.Add(_gates[node].B);
                if (!_gates[node].IsLeaf)
                    stack.Add(_gates[node].A);
            }
        }

        return cone;
    }

    /// <summary>A <see cref="Cone"/> as a circuit of its own, for <see cref="GateWalk"/>. Its last gate is the root.</summary>
    public Gate[] Extract(List<int> cone)
    {
        var gates = new Gate[cone.Count];
        var places = new Dictionary<int, int>(cone.Count);
        for (int i = 0; i < gates.Length; i++)
        {
            Gate gate = _gates[cone[i]];
            gates[i] = gate.IsLeaf ? gate : new Gate(gate.Op, places[gate.A], places[gate.IsBinary ? gate.B : gate.A]);
            places.Add(cone[i], i);
        }

        return gates;
    }

    /// <summary>
    /// Copies an expression from another circuit, putting a node of this one for each variable and, if told how, each
    /// xor.
    /// </summary>
    public int Copy(Circuit source, int root, Func<int, int> variable, Func<int, int, int>? xor = null)
    {
        Gate[] gates = source.Extract(source.Cone(root));
        return GateWalk.Run<int, Copier>(gates, new int[gates.Length], new Copier(this, variable, xor ?? Xor));
    }

    /// <summary>An expression's values in 64 states at once, one a bit.</summary>
    public ulong Evaluate(int root, Func<int, ulong> variable)
    {
        Gate[] gates = Extract(Cone(root));
        return GateWalk.Run<ulong, Words>(gates, new ulong[gates.Length], new Words(variable));
    }

    /// <summary>Three numbers a node, the form in which generated code carries its rules.</summary>
    public int[] ToArray()
    {
        var numbers = new int[3 * Count];
        for (int i = 0; i < Count; i++)
            (numbers[3 * i], numbers[(3 * i) + 1], numbers[(3 * i) + 2]) = ((int)_gates[i].Op, _gates[i].A, _gates[i].B);
        return numbers;
    }

    public static Circuit FromArray(int[] numbers)
    {
        var circuit = new Circuit();
        for (int i = 6; i < numbers.Length; i += 3)
            circuit.Intern(new Gate((Op)numbers[i], numbers[i + 1], numbers[i + 2]));
        return circuit;
    }

    private bool AreOpposite(int a, int b) =>
        (_gates[a].Op == Op.Not && _gates[a].A == b) || (_gates[b].Op == Op.Not && _gates[b].A == a);

    private int Intern(Gate gate)
    {
        int slot = Find(gate);
        if (_slots[slot] != 0)
            return _slots[slot];
        int node = _slots[slot] = Count++;
        _gates[node] = gate;
        if (Count == _gates.Length)
        {
            Array.Resize(ref _gates, 2 * Count);
            _slots = new int[4 * Count];
            for (int i = 2; i < Count; i++)
                _slots[Find(_gates[i])] = i;
        }

        return node;
    }

    // Operands match in either order but are kept as written, since that is a good order for the rule's diagram.
    private int Find(Gate gate)
    {
        ulong key = ((ulong)gate.Op << 60) | ((ulong)(uint)Math.Min(gate.A, gate.B) << 30) | (uint)Math.Max(gate.A, gate.B);
        for (int slot = (int)((key * 0x9E3779B97F4A7C15) >> 36); ; slot++)
        {
            slot &= _slots.Length - 1;
            Gate other = _gates[_slots[slot]];
            if (_slots[slot] == 0 || (other.Op == gate.Op
                && ((other.A == gate.A && other.B == gate.B) || (other.A == gate.B && other.B == gate.A))))
            {
                return slot;
            }
        }
    }

    private readonly struct Copier(Circuit into, Func<int, int> nodeOf, Func<int, int, int> xor) : IGateAlgebra<int>
    {
        public int Constant(bool value) => Circuit.Constant(value);

        public int Variable(int variable) => nodeOf(variable);

        public int Not(int a) => into.Not(a);

        public int And(int a, int b) => into.And(a, b);

        public int Or(int a, int b) => into.Or(a, b);

        public int Xor(int a, int b) => xor(a, b);
    }

    private readonly struct Words(Func<int, ulong> wordOf) : IGateAlgebra<ulong>
    {
        public ulong Constant(bool value) => value ? ulong.MaxValue : 0;

        public ulong Variable(int variable) => wordOf(variable);

        public ulong Not(ulong a) => ~a;

        public ulong And(ulong a, ulong b) => a & b;

        public ulong Or(ulong a, ulong b) => a | b;

        public ulong Xor(ulong a, ulong b) => a ^ b;
    }
}
