namespace BnGen.Generator;

/// <summary>
/// Emits a network's <c>State</c>. A variable may have any name that <see cref="GeneratedNames"/> leaves free, so a helper's name
/// begins with <c>_word</c>.
/// </summary>
internal sealed class StateEmitter(CodeWriter code, Host host, NetworkModel model, MemberName[] members)
{
    private readonly StateWords _words = new(model);

    public void Emit()
    {
        code.Summary("A value for each variable, one bit apiece. By default all are off.");
        code.Open(host.IsSelfContained ? SelfContainedStateEmitter.Header : LibraryStateEmitter.Header);
        code.Line($"internal ulong {_words.Each(", ", w => $"_word{w}")};");
        for (int v = 0; v < model.Count; v++)
        {
            string word = $"_word{v / 64}", bit = $"1ul << {v % 64}";
            code.Summary($"Whether <c>{CSharpText.Xml(model.Names[v])}</c> is on.");
            string getter = $"readonly get => ({word} & {bit}) != 0;";
            string setter = $"set => {word} = value ? {word} | {bit} : {word} & ~({bit});";
            members[v].Declare(code, name => $"public bool {name} {{ {getter} {setter} }}");
        }

        EmitEquality();
        EmitOrder();
        code.Gap();
        if (host.IsSelfContained)
            new SelfContainedStateEmitter(code, model.Count, _words).Emit(host.HasSpans);
        else
            LibraryStateEmitter.Emit(code, model.Count, _words);
        code.Close();
    }

    private void EmitEquality()
    {
        string differences = _words.Each(" | ", w => $"left._word{w} ^ right._word{w}");
        string toggled = _words.Each(", ", w => $"_word{w} = state._word{w} ^ toggles._word{w}");
        code.Gap();
        code.Line($$"""
            /// <summary>Whether two states are the same.</summary>
            public static bool operator ==(State left, State right) => ({{differences}}) == 0;

            /// <summary>Whether two states differ.</summary>
            public static bool operator !=(State left, State right) => !(left == right);

            /// <summary>Toggles the variables that are on in <paramref name="toggles"/>.</summary>
            public static State operator ^(State state, State toggles) => new() { {{toggled}} };

            /// <inheritdoc/>
            public readonly bool Equals(State other) => this == other;

            /// <inheritdoc/>
            public override readonly bool Equals(object? obj) => obj is State other && this == other;
            """);
    }

    private void EmitOrder()
    {
        (string, string)[] operators = [("<", "before"), (">", "after"), ("<=", "no later than"), (">=", "no earlier than")];
        foreach ((string symbol, string meaning) in operators)
        {
            code.Summary($"Whether a state sorts {meaning} another.");
            code.Line($"public static bool operator {symbol}(State left, State right) => _wordOrder(left, right) {symbol} 0;");
        }

        // A variable keeps the name, and the method is then reached through its interface.
        bool isNameTaken = members.Any(member => member.Identifier == "CompareTo");
        string method = isNameTaken
            ? "readonly int global::System.IComparable<State>.CompareTo"
            : "public readonly int CompareTo";
        code.Summary("Orders states as their texts sort.");
        code.Line($$"""
            {{method}}(State other) => _wordOrder(this, other);

            readonly int global::System.IComparable.CompareTo(object? obj) => obj switch
            {
                null => 1,
                State other => _wordOrder(this, other),
                _ => throw new global::System.ArgumentException(
                    "A state can be compared only with a state of its own type.", "obj"),
            };

            // The lowest bit in which two words differ decides.
            private static int _wordOrder(ulong left, ulong right) =>
                (left & (left ^ right) & unchecked(0 - (left ^ right))) == 0 ? -1 : 1;
            """);
        code.Gap();
        code.Open("private static int _wordOrder(in State left, in State right)");
        foreach (int w in _words.All)
            code.Line($"if (left._word{w} != right._word{w})\n    return _wordOrder(left._word{w}, right._word{w});");
        code.Line("return 0;");
        code.Close();
    }
}
