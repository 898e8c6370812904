using static BnGen.Generator.CodeWriter;

namespace BnGen.Generator;

/// <summary>Emits what users call: the variables, the state type and the update methods.</summary>
internal sealed class ApiEmitter(NetworkSpec spec, Host host)
{
    private const int MostWordsInRegisters = 8;

    private const string NoAnalysis = "Analysis and simulation need the BnGen library on .NET 10, with C# 12 or later. "
        + "Use Step, Update and the neighbours here, and analyse the model in a net10.0 project or with the bngen tool.";

    private readonly NetworkModel _model = spec.Model;
    private readonly CodeWriter _code = new(spec.Class, host, spec.Summary, "System");
    private readonly MemberName[] _members = MemberName.Of(spec.Model.Names, GeneratedNames.IsStateMember);
    private readonly StateWords _words = new(spec.Model);

    /// <summary>A variable's rule for a comment, or a note in place of one that is too long to read.</summary>
    public static string RuleText(NetworkModel model, int variable) => Wording.Printable($"{model.Names[variable]} = "
        + (ExpressionWriter.WriteRule(model.Circuit, model.Rules[variable], model.Names, 300)
            ?? $"a long rule of {model.Regulators[variable].Length} regulators"));

    public string Emit()
    {
        _code.Summary("The number of variables.");
        _code.Line($"public const int VariableCount = {_model.Count};");
        EmitNetwork();
        EmitMethods();
        if (host.IsSelfContained)
            EmitNeighbours("State[]", "State._wordNeighbours");
        if (host.HasSpans)
            EmitNeighbours("Span<State>", host.IsSelfContained ? "State._wordNeighbours" : $"{Services}.PackedStates.Neighbours");
        EmitFixedPoints();
        _code.Summary("The variables, in the order of a state's digits.");
        _code.Open("public enum Variable");
        for (int v = 0; v < _model.Count; v++)
        {
            _code.Summary($"<c>{CSharpText.Xml(RuleText(_model, v))}</c>");
            _members[v].Declare(_code, name => $"{name} = {v},");
        }

        _code.Close();
        new StateEmitter(_code, host, _model, _members).Emit();
        return _code.Finish();
    }

    private void EmitNetwork()
    {
        if (!host.IsSelfContained)
        {
            _code.Summary("The network, for its attractors, basins and control.");
            _code.Line("public static global::BnGen.Network<State> Network => BnGenKernel.Prepared.Network;");
            return;
        }

        // Obsolete gives the message in any project that uses this one too, and dynamic lets the rest of the expression bind.
        string message = CSharpText.Literal(NoAnalysis);
        _code.Summary(NoAnalysis);
        _code.Line($"[global::System.Obsolete({message}, true)]");
        _code.Line($"public static dynamic Network => throw new global::System.NotSupportedException({message});");
    }

    private void EmitMethods()
    {
        _code.Summary("The synchronous successor: every variable takes its rule's value.");
        _code.Line("public static State Step(State state) => BnGenKernel.Next(state);");
        _code.Summary("The state after one variable takes its rule's value.");
        _code.Line(Aggressive("Inlining"));
        _code.Open("public static State Update(State state, Variable variable)");
        if (_words.Count <= MostWordsInRegisters)
        {
            // Choosing the word by arithmetic keeps the state out of memory, where a partial write would stall the copy.
            _code.Line("int index = State._wordIndex(variable);");
            _code.Line("ulong bit = 1ul << index, value = BnGenKernel.Value(state, index) << index;");
            _code.Open("return new State");
            foreach (int w in _words.All)
            {
                string ifHere = _words.Count > 1 ? $" & unchecked((ulong)((long)(index >> 6 ^ {w}) - 1 >> 63))" : "";
                _code.Line($"_word{w} = state._word{w} ^ (state._word{w} ^ value) & bit{ifHere},");
            }

            _code.Close(";");
        }
        else
        {
            _code.Line("state[variable] = BnGenKernel.Value(state, State._wordIndex(variable)) != 0;\nreturn state;");
        }

        _code.Close();
        _code.Summary("Whether no variable can move.");
        _code.Line("public static bool IsFixedPoint(State state) => BnGenKernel.Next(state) == state;");
    }

    private void EmitNeighbours(string destination, string writeNeighbours)
    {
        _code.Summary("Writes the asynchronous successors, at most <see cref=\"VariableCount\"/> and never the state itself, "
            + "and counts them.");
        _code.Line($"""
            public static int Successors(State state, {destination} destination) =>
                {writeNeighbours}(state, BnGenKernel.Next(state) ^ state, destination);
            """);
        _code.Summary("Writes the asynchronous predecessors, at most <see cref=\"VariableCount\"/> and never the state itself, "
            + "and counts them.");
        _code.Line($$"""
            public static int Predecessors(State state, {{destination}} destination)
            {
                // A variable can have just flipped if its rule, in the state before, gave the value that it has now.
                State flipped = BnGenKernel.Next(state) ^ state ^ {{_words.Literal(Enumerable.Range(0, _model.Count))}};
                foreach (int variable in BnGenKernel.SelfRegulating)
                {
                    State before = state;
                    before[(Variable)variable] ^= true;
                    flipped[(Variable)variable] = (BnGenKernel.Value(before, variable) != 0) == state[(Variable)variable];
                }

                return {{writeNeighbours}}(state, flipped, destination);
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
            names[i].Declare(_code, name => $"public static State {name} => {_words.Literal(point.Active)};");
        }

        _code.Close();
    }
}
