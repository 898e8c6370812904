using static BnGen.Generator.CodeWriter;

namespace BnGen.Generator;

/// <summary>Emits the members of <c>State</c> that rest on the BnGen library: its text, its hash and its interfaces.</summary>
internal static class LibraryStateEmitter
{
    public const string Header = """
        [global::System.Text.Json.Serialization.JsonConverter(typeof(global::BnGen.StateJsonConverter<State, Variable>))]
        public struct State : global::BnGen.IState<State>
        """;

    public static void Emit(CodeWriter code, int count, StateWords words)
    {
        const string interop = "global::System.Runtime.InteropServices.MemoryMarshal";
        const string packed = $"{Services}.IPackedState<State>", helpers = $"{Services}.PackedStates";
        const string provider = "global::System.IFormatProvider? provider";
        string wordAt = words.Count == 1 ? "_word0" : $"{interop}.CreateSpan(ref _word0, {words.Count})[index >> 6]";
        string wordOfState = words.Count == 1 ? "state._word0" : "_words(in state)[index >> 6]";
        string copied = words.Each(", ", w => $"_word{w} = words[{w}]");
        code.Line($$"""
            /// <summary>Whether a variable is on.</summary>
            public bool this[Variable variable]
            {
                readonly get => (_wordBit(in this, _wordIndex(variable)) & 1) != 0;
                set
                {
                    int index = _wordIndex(variable);
                    {{wordAt}} = {{wordAt}} & ~(1ul << index) | (value ? 1ul : 0ul) << index;
                }
            }

            /// <summary>Reads a 0 or a 1 for each variable, or throws a <see cref="global::System.FormatException"/>.</summary>
            public static State Parse(ReadOnlySpan<char> text) =>
                TryParse(text, out State state) ? state : throw {{helpers}}.NotAState(text, {{count}});

            /// <summary>Reads a 0 or a 1 for each variable, if that is what the text is.</summary>
            public static bool TryParse(ReadOnlySpan<char> text, out State state)
            {
                state = default;
                return {{helpers}}.TryParse(text, {{interop}}.CreateSpan(ref state._word0, {{words.Count}}), {{count}});
            }

            /// <inheritdoc/>
            public override readonly int GetHashCode() => {{helpers}}.Hash(_words(in this));

            /// <summary>A 0 or a 1 for each variable.</summary>
            public override readonly string ToString() => {{helpers}}.Format(_words(in this), {{count}});

            static State global::System.IParsable<State>.Parse(string s, {{provider}}) =>
                Parse(s ?? throw new global::System.ArgumentNullException("s"));

            static bool global::System.IParsable<State>.TryParse(string? s, {{provider}}, out State result) =>
                TryParse(s, out result);

            static State global::System.ISpanParsable<State>.Parse(ReadOnlySpan<char> s, {{provider}}) => Parse(s);

            static bool global::System.ISpanParsable<State>.TryParse(ReadOnlySpan<char> s, {{provider}}, out State result) =>
                TryParse(s, out result);

            static int {{packed}}.Length(in State state) => {{count}};

            static ReadOnlySpan<ulong> {{packed}}.Words(ref readonly State state) => _words(in state);

            static State {{packed}}.FromWords(ReadOnlySpan<ulong> words, int length) => new() { {{copied}} };

            internal static ulong _wordBit(ref readonly State state, int index) => {{wordOfState}} >> index;

            internal static int _wordIndex(Variable variable) => {{helpers}}.Index((int)variable, {{count}});

            private static ReadOnlySpan<ulong> _words(ref readonly State state) =>
                {{interop}}.CreateReadOnlySpan(in state._word0, {{words.Count}});
            """);
    }
}
