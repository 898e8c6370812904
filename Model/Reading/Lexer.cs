using System.Globalization;

namespace BnGen.Model;

/// <summary>Operators are listed from the loosest to the tightest.</summary>
internal enum TokenKind
{
    Iff,
    Implies,
    Or,
    Xor,
    And,
    Not,
    Open,
    Close,
    Comma,
    Name,
    Number,
    True,
    False,
    Other,
    End,
}

internal readonly record struct Token(TokenKind Kind, int Start, int Length)
{
    public int End => Start + Length;
}

/// <summary>Cuts rules into tokens. A defined name is one token even if it holds punctuation, as IL-2/R does.</summary>
internal sealed class Lexer
{
    // A trie of the names that are more than a word, or spelt like an operator: (node, character) to node.
    private readonly Dictionary<long, int> _edges = [];
    private readonly HashSet<int> _ends = [];

    public Lexer(IEnumerable<string> names)
    {
        foreach (string name in names.Where(name => !name.All(IsWordCharacter) || IsOperatorWord(name)))
        {
            int node = 0;
            foreach (char c in name)
            {
                if (!_edges.TryGetValue(Edge(node, c), out int next))
                    _edges.Add(Edge(node, c), next = _edges.Count + 1);
                node = next;
            }

            _ends.Add(node);
        }
    }

    public static bool IsWordCharacter(char c) =>
        char.IsLetterOrDigit(c) || c is '_' or '.' || (c > 127 && char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark);

    public static bool IsOperatorWord(string word) => word.Length > 0 && KindOfWord(word, 0, word.Length) <= TokenKind.Not;

    /// <summary>Why a text cannot be a variable's name in a rule file, or null if it can.</summary>
    public static string? FaultInName(string name)
    {
        if (name.IndexOf('\uFFFD') >= 0)
            return "it has a character that could not be decoded. Save the file as UTF-8";
        if (name.IndexOfAny(['&', '|', '!', '~', '^', '=']) is >= 0 and var at)
            return $"'{name[at]}' is an operator. Rename the variable";
        int depth = 0;
        foreach (char c in name)
        {
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth < 0)
                break;
        }

        if (depth != 0 || name[0] == '(')
            return "its parentheses would be read as grouping. Rename the variable";
        if (KindOfWord(name, 0, name.Length) is not TokenKind.Name)
            return "it is a number or a reserved word. Rename the variable";
        foreach (string word in name.Split(' ', '\t', '(', ')'))
        {
            if (IsOperatorWord(word))
                return $"'{word}' is an operator. Rename the variable";
        }

        return null;
    }

    public Token Next(string text, int at)
    {
        while (at < text.Length && Cell.IsBlank(text[at]))
            at++;
        if (at == text.Length)
            return new Token(TokenKind.End, at, 0);
        if (_edges.Count > 0 && LongestName(text, at) is > 0 and var length)
            return new Token(TokenKind.Name, at, length);

        int end = at;
        while (end < text.Length && IsWordCharacter(text[end]))
            end++;
        if (end > at)
            return new Token(KindOfWord(text, at, end - at), at, end - at);

        char next = at + 1 < text.Length ? text[at + 1] : '\0';
        return text[at] switch
        {
            '!' or '~' => new Token(TokenKind.Not, at, 1),
            '&' => new Token(TokenKind.And, at, next == '&' ? 2 : 1),
            '|' => new Token(TokenKind.Or, at, next == '|' ? 2 : 1),
            '^' => new Token(TokenKind.Xor, at, 1),
            '(' => new Token(TokenKind.Open, at, 1),
            ')' => new Token(TokenKind.Close, at, 1),
            ',' or ';' => new Token(TokenKind.Comma, at, 1),
            '=' when next == '>' => new Token(TokenKind.Implies, at, 2),
            '<' when string.CompareOrdinal(text, at, "<=>", 0, 3) == 0 => new Token(TokenKind.Iff, at, 3),
            _ => new Token(TokenKind.Other, at, char.IsSurrogatePair(text, at) ? 2 : 1),
        };
    }

    private static long Edge(int node, char c) => ((long)node << 16) | c;

    private static TokenKind KindOfWord(string text, int start, int length)
    {
        int digits = 0;
        while (digits < length && text[start + digits] is (>= '0' and <= '9') or '.')
            digits++;
        return digits == length ? TokenKind.Number
            : length > 5 ? TokenKind.Name
            : Is("not") ? TokenKind.Not
            : Is("and") ? TokenKind.And
            : Is("or") ? TokenKind.Or
            : Is("xor") ? TokenKind.Xor
            : Is("true") ? TokenKind.True
            : Is("false") ? TokenKind.False
            : TokenKind.Name;

        bool Is(string word) =>
            word.Length == length && string.Compare(text, start, word, 0, length, StringComparison.OrdinalIgnoreCase) == 0;
    }

    private int LongestName(string text, int start)
    {
        int longest = 0;
        for (int i = start, node = 0; i < text.Length && _edges.TryGetValue(Edge(node, text[i]), out node); i++)
        {
            if (_ends.Contains(node) && (i + 1 == text.Length || !IsWordCharacter(text[i + 1])))
                longest = i + 1 - start;
        }

        return longest;
    }
}
