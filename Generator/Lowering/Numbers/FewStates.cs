using System.Numerics;

namespace BnGen.Generator;

/// <summary>
/// Arithmetic does not see that terms are related, so a number can seem to take more values than its method has states, and
/// ever more with each operation. With few parameters, such a number is computed in each state and rebuilt from those values.
/// </summary>
internal sealed class FewStates(Circuit circuit, LoweringBudget budget, int parameters)
{
    private const int MostParameters = 10;

    // For each word of 64 states, the truth table of each node so far.
    private readonly List<List<ulong>> _tables = [];

    private int States => 1 << parameters;

    public bool IsLoose(NumberValue number)
    {
        if (parameters > MostParameters || number.Most - number.Least < States)
            return false;
        long values = 1;
        foreach (Ladder ladder in number.Ladders)
        {
            values *= ladder.Rungs.Length + 1;
            if (values > States)
                return true;
        }

        return false;
    }

    /// <summary>Each value that the number does take, with the node of the states where it takes it.</summary>
    public Dictionary<BigInteger, int> Values(NumberValue number)
    {
        Tabulate();
        budget.Spend((long)States * (parameters + number.Ladders.Length));
        var values = new Dictionary<BigInteger, int>();
        for (int state = 0; state < States; state++)
        {
            BigInteger value = number.Least;
            foreach (Ladder ladder in number.Ladders)
                value += HeightOf(ladder.Rungs, state);
            values[value] = circuit.Or(values.TryGetValue(value, out int others) ? others : Circuit.False, NodeOf(state));
        }

        return values;
    }

    // The true rungs come first, so a binary search finds the last of them.
    private BigInteger HeightOf(Rung[] rungs, int state)
    {
        int low = 0, high = rungs.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (IsTrue(rungs[middle].Guard, state))
                low = middle + 1;
            else
                high = middle;
        }

        return low == 0 ? 0 : rungs[low - 1].Height;
    }

    private bool IsTrue(int node, int state) => (_tables[state / 64][node] >> (state % 64) & 1) != 0;

    private int NodeOf(int state)
    {
        int node = Circuit.True;
        for (int parameter = 0; parameter < parameters; parameter++)
        {
            int variable = circuit.Variable(parameter);
            node = circuit.And(node, (state >> parameter & 1) != 0 ? variable : circuit.Not(variable));
        }

        return node;
    }

    private void Tabulate()
    {
        for (int word = 0; 64 * word < States; word++)
        {
            if (word == _tables.Count)
                _tables.Add([0, ulong.MaxValue]);
            List<ulong> table = _tables[word];
            budget.Spend(circuit.Count - table.Count);
            while (table.Count < circuit.Count)
                table.Add(TableOf(circuit[table.Count], table, word));
        }
    }

    private ulong TableOf(Gate gate, List<ulong> table, int word) => gate.Op switch
    {
        Op.Not => ~table[gate.A],
        Op.And => table[gate.A] & table[gate.B],
        Op.Or => table[gate.A] | table[gate.B],
        Op.Xor => table[gate.A] ^ table[gate.B],
        _ => TableOfVariable(gate.A, word),
    };

    // A variable past the parameters stands for refused code, so any value will do.
    private ulong TableOfVariable(int variable, int word)
    {
        ulong table = 0;
        for (int bit = 0; bit < 64 && variable < parameters; bit++)
            table |= (ulong)((uint)((64 * word) + bit) >> variable & 1) << bit;
        return table;
    }
}
