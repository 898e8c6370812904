namespace BnGen.Model;

/// <summary>How a regulator acts on a rule, over all states.</summary>
[Flags]
internal enum Effect
{
    None = 0,
    Activates = 1,
    Inhibits = 2,
    Both = Activates | Inhibits,
}

/// <summary>The work left for a model. It counts steps and not time, so a build has the same outcome everywhere.</summary>
internal sealed class StepBudget(long steps, CancellationToken cancellation)
{
    public void Spend()
    {
        if ((--steps & 0x3FFF) == 0)
            cancellation.ThrowIfCancellationRequested();
        if (steps < 0)
            throw new RuleTooComplexException();
    }
}

internal sealed class RuleTooComplexException : Exception;

/// <summary>
/// The decision diagram of one rule. It is canonical, so what it says holds for the function however it was spelt.
/// Recursion is as deep as the rule has regulators, which <see cref="ModelLimits.Regulators"/> bounds.
/// </summary>
internal sealed class RuleDiagram
{
    private const int Implication = 0;

    private readonly TripleTable _unique = new();
    private readonly TripleTable _results = new();
    private Node[] _nodes = new Node[16];
    private int _count = 2;

    /// <summary>Builds the diagram of the last node of a cone, testing <paramref name="variables"/> in their order.</summary>
    public RuleDiagram(Circuit circuit, List<int> cone, int[] variables, StepBudget budget)
    {
        Budget = budget;
        Variables = variables;
        _nodes[0] = _nodes[1] = new Node(variables.Length, 0, 0);
        var levels = new Dictionary<int, int>();
        for (int level = 0; level < variables.Length; level++)
            levels[variables[level]] = level;
        foreach (int _ in cone)
            budget.Spend();
        Root = GateWalk.Run<int, Builder>(circuit.Extract(cone), new int[cone.Count], new Builder(this, levels));
    }

    public int Root { get; }

    /// <summary>What pays for further operations.</summary>
    public StepBudget Budget { get; set; }

    /// <summary>The variable tested at each level.</summary>
    public int[] Variables { get; }

    public Node this[int node] => _nodes[node];

    /// <summary>The variables of a cone as they first appear, which keeps most rules' diagrams small.</summary>
    public static int[] VariablesOf(Circuit circuit, List<int> cone) =>
        [.. cone.Where(node => circuit[node].Op == Op.Variable).Select(node => circuit[node].A)];

    public int Not(int a) => Apply(Op.Xor, a, 1);

    public int Low(int node, int level) => _nodes[node].Level == level ? _nodes[node].Low : node;

    public int High(int node, int level) => _nodes[node].Level == level ? _nodes[node].High : node;

    public int Apply(Op op, int a, int b)
    {
        if (a > b)
            (a, b) = (b, a);
        if (a == b)
            return op == Op.Xor ? 0 : a;
        if (a == 0)
            return op == Op.And ? 0 : b;
        if (a == 1 && op != Op.Xor)
            return op == Op.And ? b : 1;
        if (_results.TryGet((int)op, a, b, out int known))
            return known;
        Budget.Spend();
        int level = Math.Min(_nodes[a].Level, _nodes[b].Level);
        int result = Make(level, Apply(op, Low(a, level), Low(b, level)), Apply(op, High(a, level), High(b, level)));
        return _results.Add((int)op, a, b, result);
    }

    public int Make(int level, int low, int high)
    {
        if (low == high)
            return low;
        if (_unique.TryGet(level, low, high, out int known))
            return known;
        if (_count == ModelLimits.RuleNodes)
            throw new RuleTooComplexException();
        if (_count == _nodes.Length)
            Array.Resize(ref _nodes, 2 * _count);
        _nodes[_count] = new Node(level, low, high);
        return _unique.Add(level, low, high, _count++);
    }

    /// <summary>The inner nodes under the root, children first.</summary>
    public List<int> LiveNodes()
    {
        var live = new bool[_count];
        var nodes = new List<int>();
        live[Root] = true;
        for (int node = Root; node > 1; node--)
        {
            if (!live[node])
                continue;
            live[_nodes[node].Low] = live[_nodes[node].High] = true;
            nodes.Add(node);
        }

        nodes.Reverse();
        return nodes;
    }

    /// <summary>
    /// The effect of each level's variable. Raising it can raise the rule exactly when some node that tests it has a
    /// high branch that its low branch does not cover.
    /// </summary>
    public Effect[] Effects()
    {
        var effects = new Effect[Variables.Length];
        foreach (int index in LiveNodes())
        {
            Node node = _nodes[index];
            if (!Implies(node.High, node.Low))
                effects[node.Level] |= Effect.Activates;
            if (!Implies(node.Low, node.High))
                effects[node.Level] |= Effect.Inhibits;
        }

        return effects;
    }

    /// <summary>
    /// The function's multilinear polynomial at two fixed points, modulo a prime (Blum, Chandra and Wegman). It depends
    /// on neither spelling nor order. Saved indexes are tied to a network by it, so it must never change.
    /// </summary>
    public long Signature() => (Polynomial(1) << 31) | Polynomial(2);

    /// <summary>The variables that are on in a state where raising <paramref name="variable"/> has that effect.</summary>
    public List<int> Witness(int variable, Effect effect)
    {
        int level = Array.IndexOf(Variables, variable);
        var cofactors = new Dictionary<int, (int Off, int On)> { [0] = (0, 0), [1] = (1, 1) };
        foreach (int index in LiveNodes())
        {
            Node node = _nodes[index];
            var (low, high) = (cofactors[node.Low], cofactors[node.High]);
            cofactors[index] = node.Level == level
                ? (node.Low, node.High)
                : (Make(node.Level, low.Off, high.Off), Make(node.Level, low.On, high.On));
        }

        var (off, on) = cofactors[Root];
        int states = effect == Effect.Activates ? Apply(Op.And, Not(off), on) : Apply(Op.And, off, Not(on));
        var active = new List<int>();
        while (states > 1)
        {
            Node node = _nodes[states];
            if (node.Low == 0)
                active.Add(Variables[node.Level]);
            states = node.Low == 0 ? node.High : node.Low;
        }

        return active;
    }

    private long Polynomial(ulong point)
    {
        const long Prime = int.MaxValue;
        var values = new long[_count];
        values[1] = 1;
        foreach (int index in LiveNodes())
        {
            Node node = _nodes[index];
            ulong z = ((2 * (ulong)Variables[node.Level]) + point) * 0x9E3779B97F4A7C15;
            long x = (long)((z ^ (z >> 32)) * 0xD6E8FEB86659FD93 >> 1) % Prime;
            values[index] = ((x * values[node.High]) + ((Prime + 1 - x) * values[node.Low])) % Prime;
        }

        return values[Root];
    }

    private bool Implies(int a, int b)
    {
        if (a == 0 || b == 1 || a == b)
            return true;
        if (a == 1 || b == 0)
            return false;
        if (_results.TryGet(Implication, a, b, out int known))
            return known == 1;
        Budget.Spend();
        int level = Math.Min(_nodes[a].Level, _nodes[b].Level);
        bool holds = Implies(Low(a, level), Low(b, level)) && Implies(High(a, level), High(b, level));
        return _results.Add(Implication, a, b, holds ? 1 : 0) == 1;
    }

    internal readonly record struct Node(int Level, int Low, int High);

    private readonly struct Builder(RuleDiagram diagram, Dictionary<int, int> levels) : IGateAlgebra<int>
    {
        public int Constant(bool value) => value ? 1 : 0;

        public int Variable(int variable) => diagram.Make(levels[variable], 0, 1);

        public int Not(int a) => diagram.Not(a);

        public int And(int a, int b) => diagram.Apply(Op.And, a, b);

        public int Or(int a, int b) => diagram.Apply(Op.Or, a, b);

        public int Xor(int a, int b) => diagram.Apply(Op.Xor, a, b);
    }
}
