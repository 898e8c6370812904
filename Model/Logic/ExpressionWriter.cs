using System.Text;

namespace BnGen.Model;

/// <summary>Prints an expression with <c>&amp; | ^</c>, putting parentheses wherever two kinds of operator meet.</summary>
internal static class ExpressionWriter
{
    /// <summary>Returns the text, or null if it would pass <paramref name="mostCharacters"/>.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="root">The expression.</param>
    /// <param name="not">The sign for negation.</param>
    /// <param name="atom">The text of a leaf, or of an inner node that has a name; null for any other.</param>
    /// <param name="mostCharacters">Shared nodes are printed at each use, so the text can be far larger than the circuit.</param>
    public static string? Write(Circuit circuit, int root, string not, Func<int, string?> atom, int mostCharacters = int.MaxValue)
    {
        var text = new StringBuilder();
        var work = new Stack<Step>();
        work.Push(new Step(null, root, null));
        while (work.Count > 0 && text.Length <= mostCharacters)
        {
            Step step = work.Pop();
            Gate gate = circuit[step.Node];
            if ((step.Text ?? atom(step.Node)) is { } piece)
            {
                text.Append(piece);
            }
            else if (gate.Op == Op.Not)
            {
                text.Append(not);
                work.Push(new Step(null, gate.A, Op.Not));
            }
            else
            {
                if (step.Parent is { } parent && parent != gate.Op)
                {
                    text.Append('(');
                    work.Push(new Step(")", 0, null));
                }

                work.Push(new Step(null, gate.B, gate.Op));
                work.Push(new Step(gate.Op == Op.And ? " & " : gate.Op == Op.Or ? " | " : " ^ ", 0, null));
                work.Push(new Step(null, gate.A, gate.Op));
            }
        }

        return text.Length <= mostCharacters ? text.ToString() : null;
    }

    /// <summary>The expression as a .bnet file would have it.</summary>
    public static string? WriteRule(Circuit circuit, int root, IReadOnlyList<string> names, int mostCharacters) =>
        Write(circuit, root, "!", node => circuit[node].Op switch
        {
            Op.Constant => node == Circuit.True ? "1" : "0",
            Op.Variable => names[circuit[node].A],
            _ => null,
        }, mostCharacters);

    private sealed record Step(string? Text, int Node, Op? Parent);
}
