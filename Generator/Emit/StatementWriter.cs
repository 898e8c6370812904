namespace BnGen.Generator;

/// <summary>
/// Writes expressions within one method, with a local for each subexpression that is used twice or has grown long.
/// </summary>
internal sealed class StatementWriter
{
    private const int LongestInline = 24;

    private readonly CodeWriter _code;
    private readonly Circuit _circuit;
    private readonly Operands _operands;
    private readonly string _locals;
    private readonly Dictionary<int, int> _uses = [];
    private readonly Dictionary<int, int> _sizes = [];
    private readonly Dictionary<int, string> _names = [];

    /// <param name="code">Where to write.</param>
    /// <param name="circuit">The rules.</param>
    /// <param name="operands">What the method computes on.</param>
    /// <param name="nodes">Every node that the method computes.</param>
    /// <param name="results">The nodes whose values it hands on.</param>
    /// <param name="locals">What the names of its locals begin with.</param>
    public StatementWriter(
        CodeWriter code, Circuit circuit, Operands operands, IEnumerable<int> nodes, IEnumerable<int> results,
        string locals = "t")
    {
        _code = code;
        _circuit = circuit;
        _operands = operands;
        _locals = locals;
        foreach (int used in nodes.Distinct().SelectMany(node => OperandsOf(circuit[node])).Concat(results))
            _uses[used] = _uses.TryGetValue(used, out int uses) ? uses + 1 : 1;
    }

    public static int[] OperandsOf(Gate gate) => gate.IsBinary ? [gate.A, gate.B] : gate.IsLeaf ? [] : [gate.A];

    /// <summary>Takes a node's value from somewhere else.</summary>
    public void Provide(int node, string text) => _names[node] = text;

    /// <summary>Declares the locals that some nodes need. Operands come before the nodes that use them.</summary>
    public void Prepare(IEnumerable<int> nodes)
    {
        foreach (int node in nodes.Where(node => !_sizes.ContainsKey(node)))
        {
            Gate gate = _circuit[node];
            int size = 1 + OperandsOf(gate).Sum(operand => _sizes.TryGetValue(operand, out int known) ? known : 1);
            if ((gate.IsBinary || (gate.Op == Op.Variable && _operands.IsScalar)) && (_uses[node] > 1 || size > LongestInline))
            {
                string name = gate.IsBinary ? $"{_locals}{node}" : $"x{gate.A}";
                _code.Line($"var {name} = {(gate.IsBinary ? Text(node) : _operands.Variable(gate.A))};");
                (_names[node], size) = (name, 1);
            }

            _sizes[node] = size;
        }
    }

    /// <summary>The expression of a prepared node.</summary>
    public string Text(int root) => ExpressionWriter.Write(_circuit, root, "~", node =>
        _names.TryGetValue(node, out string? name) ? name : _circuit[node].Op switch
        {
            Op.Constant => _operands.Constant(node == Circuit.True),
            Op.Variable =>
                _operands.IsScalar ? $"({_operands.Variable(_circuit[node].A)})" : _operands.Variable(_circuit[node].A),
            _ => null,
        })!;

    /// <summary>The same, fit to be an operand.</summary>
    public string Operand(int root) => _circuit[root].IsBinary && !_names.ContainsKey(root) ? $"({Text(root)})" : Text(root);
}
