namespace BnGen.Generator;

/// <summary>
/// Emits, in safe C# 9 for .NET Standard 2.0, the members of <c>State</c> that the BnGen library would otherwise serve.
/// </summary>
internal sealed class SelfContainedStateEmitter(CodeWriter code, int count, StateWords words)
{
    public const string Header =
        "public struct State : global::System.IEquatable<State>, global::System.IComparable<State>, global::System.IComparable";

    public void Emit(bool hasSpans)
    {
        EmitValue();
        EmitParse("string?", "text is null || ");
        EmitNeighbours("State[]", "(destination ?? throw new global::System.ArgumentNullException(\"destination\"))");
        if (hasSpans)
        {
            EmitParse("ReadOnlySpan<char>", "");
            EmitNeighbours("Span<State>", "destination");
        }

        EmitWords();
    }

    private void EmitValue() => code.Line($$"""
        /// <summary>Whether a variable is on.</summary>
        public bool this[Variable variable]
        {
            readonly get => (_wordBit(in this, _wordIndex(variable)) & 1) != 0;
            set
            {
                int index = _wordIndex(variable);
                _wordToggle(index >> 6, ((_wordBit(in this, index) & 1) ^ (value ? 1ul : 0ul)) << index);
            }
        }

        /// <inheritdoc/>
        public override readonly int GetHashCode()
        {
            ulong hash = 0;
            for (int word = 0; word < {{words.Count}}; word++)
            {
                hash = unchecked((hash ^ _wordAt(word)) * 0x9E3779B97F4A7C15);
                hash ^= hash >> 32;
            }

            return unchecked((int)hash);
        }

        /// <summary>A 0 or a 1 for each variable.</summary>
        public override readonly string ToString()
        {
            char[] digits = new char[{{count}}];
            for (int index = 0; index < digits.Length; index++)
                digits[index] = (_wordBit(in this, index) & 1) == 0 ? '0' : '1';
            return new string(digits);
        }
        """);

    private void EmitParse(string text, string ifMissing)
    {
        code.Gap();
        code.Line($$"""
            /// <summary>Reads a 0 or a 1 for each variable, or throws a <see cref="global::System.FormatException"/>.</summary>
            public static State Parse({{text}} text) => TryParse(text, out State state)
                ? state
                : throw new global::System.FormatException(
                    "The text is not a state. Write a 0 or a 1 for each of the {{count}} variables.");

            /// <summary>Reads a 0 or a 1 for each variable, if that is what the text is.</summary>
            public static bool TryParse({{text}} text, out State state)
            {
                state = default;
                if ({{ifMissing}}text.Length != {{count}})
                    return false;
                State read = default;
                for (int index = 0; index < text.Length; index++)
                {
                    if (text[index] == '1')
                        read._wordToggle(index >> 6, 1ul << index);
                    else if (text[index] != '0')
                        return false;
                }

                state = read;
                return true;
            }
            """);
    }

    private void EmitNeighbours(string destination, string checkedDestination)
    {
        code.Gap();
        code.Line($$"""
            // Writes the state with each of the variables in moves flipped in turn, and counts them.
            internal static int _wordNeighbours(State state, in State moves, {{destination}} destination)
            {
                int count = 0, room = {{checkedDestination}}.Length;
                for (int word = 0; word < {{words.Count}}; word++)
                {
                    for (ulong left = moves._wordAt(word); left != 0; left &= left - 1)
                        count++;
                }

                if (count > room)
                {
                    throw new global::System.ArgumentException(
                        $"There are {count} states, and room for {room}. VariableCount is always enough.", "destination");
                }

                for (int word = 0, at = 0; at < count; word++)
                {
                    for (ulong left = moves._wordAt(word); left != 0; left &= left - 1, at++)
                    {
                        destination[at] = state;
                        destination[at]._wordToggle(word, left & unchecked(0 - left));
                    }
                }

                return count;
            }
            """);
    }

    // With neither spans nor pointers, only a switch reaches a field by its number.
    private void EmitWords()
    {
        code.Gap();
        code.Line($$"""
            internal static ulong _wordBit(in State state, int index) => state._wordAt(index >> 6) >> index;

            internal static int _wordIndex(Variable variable) => (int)variable >= 0 && (int)variable < {{count}}
                ? (int)variable
                : throw new global::System.ArgumentOutOfRangeException("variable");
            """);
        code.Gap();
        if (words.Count == 1)
        {
            code.Line("private readonly ulong _wordAt(int word) => _word0;");
            code.Gap();
            code.Line("private void _wordToggle(int word, ulong bits) => _word0 ^= bits;");
            return;
        }

        int last = words.Count - 1;
        code.Open("private readonly ulong _wordAt(int word) => word switch");
        foreach (int w in words.All)
            code.Line($"{(w < last ? w : "_")} => _word{w},");
        code.Close(";");
        code.Open("private void _wordToggle(int word, ulong bits)");
        code.Open("switch (word)");
        foreach (int w in words.All)
            code.Line($"case {w}: _word{w} ^= bits; break;");
        code.Close();
        code.Close();
    }
}
