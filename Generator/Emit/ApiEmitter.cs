using static BnGen.Generator.CodeWriter;

namespace BnGen.Generator;

/// <summary>Emits what users call: the variables, the state type and the update methods.</summary>
internal sealed class ApiEmitter(NetworkSpec spec)
{
    private const int MostWordsInRegisters = 8;

    private readonly NetworkModel _model = spec.Model;
    private readonly CodeWriter _code = new(spec.Class, spec.Summary, "System");
    private readonly MemberName[] _members = MemberName.Of(spec.Model.Names, GeneratedNames.IsStateMember);
    private readonly int[] _words = [.. Enumerable.Range(0, WordsOf(spec.Model))];

    public static int WordsOf(NetworkModel model) => Math.Max(1, (model.Count + 63) / 64);

    /// <summary>A variable's rule for a comment, or a note in place of one that is too long to read.</summary>
    public static string RuleText(NetworkModel model, int variable) => Wording.Printable($"{model.Names[variable]} = "
        + (ExpressionWriter.WriteRule(model.Circuit, model.Rules[variable], model.Names, 300)
            ?? $"a long rule of {model.Regulators[variable].Length} regulators"));

    public string Emit()
    {
        _code.Summary("The number of variables.");
        _code.Line($"public const int VariableCount = {_model.Count};");
        _code.Summary("The network, for its attractors, basins and control.");
        _code.Line("public static global::BnGen.Network<State> Network => BnGenKernel.Prepared.Network;");
        EmitMethods();
        EmitFixedPoints();
        _code.Summary("The variables, in the order of a state's digits.");
        _code.Open("public enum Variable");
        for (int v = 0; v < _model.Count; v++)
        {
            _code.Summary($"<c>{CSharpText.Xml(RuleText(_model, v))}</c>");
            EmitMember(_members[v], name => $"{name} = {v},");
        }

        _code.Close();
        EmitState();
        return _code.Finish();
    }

    private void EmitMethods()
    {
        _code.Summary("The synchronous successor: every variable takes its rule's value.");
        _code.Line("public static State Step(State state) => BnGenKernel.Next(state);");
        _code.Summary("The state after one variable takes its rule's value.");
        _code.Line(Aggressive("Inlining"));
        _code.Open("public static State Update(State state, Variable variable)");
        if (_words.Length <= MostWordsInRegisters)
        {
            // Choosing the word by arithmetic keeps the state out of memory, where a partial write would stall the copy.
            _code.Line($"int index = {Services}.PackedStates.Index((int)variable, VariableCount);");
            _code.Line("ulong bit = 1ul << index, value = BnGenKernel.Value(state, index) << index;");
            _code.Open("return new State");
            foreach (int w in _words)
            {
                string ifHere = _words.Length > 1 ? $" & unchecked((ulong)((long)(index >> 6 ^ {w}) - 1 >> 63))" : "";
                _code.Line($"_word{w} = state._word{w} ^ (state._word{w} ^ value) & bit{ifHere},");
            }

            _code.Close(";");
        }
        else
        {
            _code.Line($"state[variable] = BnGenKernel.Value(state, {Services}.PackedStates.Index((int)variable, "
                + "VariableCount)) != 0;\nreturn state;");
        }

        _code.Close();
        _code.Summary("Whether no variable can move.");
        _code.Line("public static bool IsFixedPoint(State state) => BnGenKernel.Next(state) == state;");
        _code.Summary("Writes the asynchronous successors, at most <see cref=\"VariableCount\"/> and never the state itself, "
            + "and counts them.");
        _code.Line($"""
            public static int Successors(State state, Span<State> destination) =>
                {Services}.PackedStates.Neighbours(state, BnGenKernel.Next(state) ^ state, destination);
            """);
        _code.Summary("Writes the asynchronous predecessors, at most <see cref=\"VariableCount\"/> and never the state itself, "
            + "and counts them.");
        _code.Line($$"""
            public static int Predecessors(State state, Span<State> destination)
            {
                // A variable can have just flipped if its rule, in the state before, gave the value that it has now.
                State flipped = BnGenKernel.Next(state) ^ state ^ {{Literal(Enumerable.Range(0, _model.Count))}};
                foreach (int variable in BnGenKernel.SelfRegulating)
                {
                    State before = state;
                    before[(Variable)variable] ^= true;
                    flipped[(Variable)variable] = (BnGenKernel.Value(before, variable) != 0) == state[(Variable)variable];
                }

                return {{Services}}.PackedStates.Neighbours(state, flipped, destination);
            }
            """);
    }

    private void EmitFixedPoints()
    {
        if (_model.FixedPoints.Length == 0)
            return;
        MemberName[] names = MemberName.Of(
            [.. _model.FixedPoints.Select(point => point.Name)], GeneratedNames.IsFixedPointsMember);
        _code.Summary("The declared fixed points.");
        _code.Open("public static class FixedPoints");
        for (int i = 0; i < names.Length; i++)
        {
            NamedState point = _model.FixedPoints[i];
            string active = point.Active.Length == 0 ? "nothing" : Wording.List([.. point.Active.Select(v => _model.Names[v])]);
            _code.Summary(CSharpText.Xml($"{point.Name}, with {active} on."));
            EmitMember(names[i], name => $"public static State {name} => {Literal(point.Active)};");
        }

        _code.Close();
    }

    private void EmitState()
    {
        string packed = $"{Services}.IPackedState<State>";
        _code.Summary("A value for each variable, one bit apiece. By default all are off.");
        _code.Open($"public struct State : {packed}");
        _code.Line($"internal ulong {Each(", ", w => $"_word{w}")};");
        for (int v = 0; v < _model.Count; v++)
        {
            string word = $"_word{v / 64}", bit = $"1ul << {v % 64}";
            _code.Summary($"Whether <c>{CSharpText.Xml(_model.Names[v])}</c> is on.");
            string getter = $"readonly get => ({word} & {bit}) != 0;";
            string setter = $"set => {word} = value ? {word} | {bit} : {word} & ~({bit});";
            EmitMember(_members[v], name => $"public bool {name} {{ {getter} {setter} }}");
        }

        const string interop = "global::System.Runtime.InteropServices.MemoryMarshal";
        string wordAt = _words.Length == 1 ? "_word0" : $"{interop}.CreateSpan(ref _word0, {_words.Length})[index >> 6]";
        _code.Gap();
        _code.Line($$"""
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

            /// <summary>Whether two states are the same.</summary>
            public static bool operator ==(State left, State right) => ({{Each(" | ", w => $"left._word{w} ^ right._word{w}")}}) == 0;

            /// <summary>Whether two states differ.</summary>
            public static bool operator !=(State left, State right) => !(left == right);

            /// <summary>Toggles the variables that are on in <paramref name="toggles"/>.</summary>
            public static State operator ^(State state, State toggles) => new() { {{Each(", ", w => $"_word{w} = state._word{w} ^ toggles._word{w}")}} };

            /// <summary>Reads a 0 or a 1 for each variable, or throws a <see cref="global::System.FormatException"/>.</summary>
            public static State Parse(ReadOnlySpan<char> text) =>
                TryParse(text, out State state) ? state : throw {{Services}}.PackedStates.NotAState(text, {{_model.Count}});

            /// <summary>Reads a 0 or a 1 for each variable, if that is what the text is.</summary>
            public static bool TryParse(ReadOnlySpan<char> text, out State state)
            {
                state = default;
                return {{Services}}.PackedStates.TryParse(text, {{interop}}.CreateSpan(ref state._word0, {{_words.Length}}), {{_model.Count}});
            }

            /// <inheritdoc/>
            public readonly bool Equals(State other) => this == other;

            /// <inheritdoc/>
            public override readonly bool Equals(object? obj) => obj is State other && this == other;

            /// <inheritdoc/>
            public override readonly int GetHashCode() => {{Services}}.PackedStates.Hash(_words(in this));

            /// <summary>A 0 or a 1 for each variable.</summary>
            public override readonly string ToString() => {{Services}}.PackedStates.Format(_words(in this), {{_model.Count}});

            static int {{packed}}.Length(in State state) => {{_model.Count}};

            static ReadOnlySpan<ulong> {{packed}}.Words(ref readonly State state) => _words(in state);

            static State {{packed}}.FromWords(ReadOnlySpan<ulong> words, int length) => new() { {{Each(", ", w => $"_word{w} = words[{w}]")}} };

            internal static ulong _wordBit(ref readonly State state, int index) => {{(_words.Length == 1 ? "state._word0" : "_words(in state)[index >> 6]")}} >> index;

            private static ReadOnlySpan<ulong> _words(ref readonly State state) => {{interop}}.CreateReadOnlySpan(in state._word0, {{_words.Length}});

            private static int _wordIndex(Variable variable) => {{Services}}.PackedStates.Index((int)variable, {{_model.Count}});
            """);
        _code.Close();
    }

    private void EmitMember(MemberName member, Func<string, string> declaration)
    {
        _code.Line(declaration(member.Identifier));
        if (member.Alias is null)
            return;
        _code.Summary($"Another name for <c>{member.Identifier}</c>.");
        _code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        _code.Line(declaration(member.Alias));
    }

    private string Each(string separator, Func<int, string> piece) => string.Join(separator, _words.Select(piece));

    private string Literal(IEnumerable<int> active)
    {
        var words = new ulong[_words.Length];
        foreach (int v in active)
            words[v / 64] |= 1ul << v;
        return $"new State {{ {Each(", ", w => $"_word{w} = 0x{words[w]:X}")} }}";
    }
}
