using static BnGen.Generator.CodeWriter;

namespace BnGen.Generator;

/// <summary>Emits the update and pre-image code, specialised to the rules, for one state and for each vector width.</summary>
internal sealed class KernelEmitter
{
    /// <summary>
    /// A larger network is hardly ever swept as a bit set, and makes do with the pre-image that its update gives.
    /// </summary>
    private const int MostWithPreImage = 64;

    private readonly NetworkSpec _spec;
    private readonly Host _host;
    private readonly NetworkModel _model;
    private readonly CodeWriter _code;
    private readonly CancellationToken _cancellation;
    private readonly List<int>[] _cones;
    private readonly List<RuleBatch> _batches;
    private readonly string[] _comments;

    public KernelEmitter(NetworkSpec spec, Host host, CancellationToken cancellation)
    {
        (_spec, _model, _cancellation) = (spec, spec.Model, cancellation);
        _host = host;
        _code = new CodeWriter(spec.Class, host, null, host.IsSelfContained ? [] : ["System", "System.Runtime.Intrinsics"]);
        _cones = Array.ConvertAll(_model.Rules, _model.Circuit.Cone);
        _batches = RuleBatch.Split(_cones);
        _comments = [.. Enumerable.Range(0, _model.Count).Select(v => "// " + ApiEmitter.RuleText(_model, v))];
    }

    private IEnumerable<int> Variables => Enumerable.Range(0, _model.Count);

    public string Emit()
    {
        if (_host.IsSelfContained)
        {
            _code.Open("private static class BnGenKernel");
            EmitScalar();
            EmitLongRules([Operands.Scalar]);
            DataEmitter.EmitRuleMethods(_code, _spec);
        }
        else
        {
            EmitForLibrary();
        }

        return _code.Finish();
    }

    private void EmitForLibrary()
    {
        const string interop = "global::System.Runtime.InteropServices.MemoryMarshal";
        bool hasCubes = CubeKernelEmitter.Suits(_model, _cones);
        string cubeKernel = hasCubes ? $", {Services}.ICubeKernel" : "";
        _code.Open($"private sealed class BnGenKernel : {Services}.NetworkKernel{cubeKernel}");
        _code.Line($$"""
            public override bool Rule(int variable, ReadOnlySpan<ulong> state) =>
                Value({{interop}}.Cast<ulong, State>(state)[0], variable) != 0;

            public override void Advance(ReadOnlySpan<ulong> state, Span<ulong> successor) =>
                {{interop}}.Cast<ulong, State>(successor)[0] = Next({{interop}}.Cast<ulong, State>(state)[0]);
            """);
        _code.Gap();
        EmitScalar();
        foreach (Operands operands in Operands.Sliced)
        {
            EmitSlice(operands);
            if (_model.Count <= MostWithPreImage)
                EmitPreImage(operands);
        }

        EmitLongRules([Operands.Scalar, .. Operands.Sliced]);
        if (hasCubes)
            new CubeKernelEmitter(_code, _model, _cones, _comments).Emit(_cancellation);
        DataEmitter.Emit(_code, _spec, _cancellation);
    }

    // All that the class's own methods call.
    private void EmitScalar()
    {
        string selfRegulating = string.Concat(Variables.Where(v => _model.EffectOn(v, v) != Effect.None).Select(v => $"{v}, "));
        _code.Line($"internal static readonly int[] SelfRegulating = {{ {selfRegulating}}};");
        _code.Gap();
        EmitNext();
        LookupEmitter.Emit(_code, _host, _model, _comments);
        EmitComputed();
    }

    private void EmitLongRules(Operands[] widths)
    {
        foreach (int v in Variables.Where(v => RuleBatch.IsLong(_cones[v])))
        {
            foreach (Operands operands in widths)
                LongRuleEmitter.Emit(_code, _host, _model, v, _cones[v], operands);
        }
    }

    private void EmitNext()
    {
        _code.Line("// A value is the lowest bit of a word, whatever the other bits are.");
        EmitInBatches(
            "internal static State Next(in State state)", "State next = default;", "return next;",
            part => $"private static void Next{part}(in State state, ref State next)", part => $"Next{part}(state, ref next);",
            batch =>
            {
                int[] words = [.. batch.Variables.Select(v => v / 64).Distinct()];
                _code.Line($"ulong {string.Join(", ", words.Select(word => $"word{word} = 0"))};");
                EmitRules(batch, Operands.Scalar, (v, value) => $"word{v / 64} |= ({value} & 1) << {v % 64};");
                foreach (int word in words)
                    _code.Line($"next._word{word} |= word{word};");
            });
    }

    // The rules that have no table, by a switch for each batch.
    private void EmitComputed()
    {
        List<RuleBatch> batches = _batches.FindAll(batch => batch.Variables.Any(v => !LookupEmitter.HasTable(_model, v)));
        if (batches.Count == 0)
            return;
        _code.Open("private static ulong Computed(in State state, int variable) => variable switch");
        for (int part = 0; part < batches.Count; part++)
            _code.Line($"{(part < batches.Count - 1 ? $"< {batches[part + 1].First}" : "_")} => Computed{part}(state, "
                + "variable),");
        _code.Close(";");
        for (int part = 0; part < batches.Count; part++)
        {
            _code.Open($"private static ulong Computed{part}(in State state, int variable)");
            _code.Open("switch (variable)");
            foreach (int v in batches[part].Variables.Where(v => !LookupEmitter.HasTable(_model, v)))
            {
                _code.Open($"case {v}:");
                EmitRules(new RuleBatch(v, 1), Operands.Scalar, (_, value) => $"return {value};");
                _code.Close();
            }

            _code.Line("default:\n    return 0;");
            _code.Close();
            _code.Close();
        }
    }

    private void EmitSlice(Operands operands)
    {
        string parameters = $"{operands.Input}, Span<{operands.Type}> y";
        EmitInBatches(
            $"{Aggressive("Optimization")}\npublic override void Slice({parameters})", null, null,
            part => $"{Aggressive("Optimization")}\nprivate static void Slice{part}({parameters})", part => $"Slice{part}(x, y);",
            batch =>
            {
                _code.Line($"x = x.Slice(0, {_model.Count});\ny = y.Slice(0, {_model.Count});");
                EmitRules(batch, operands, (v, value) => $"y[{v}] = {value};");
            });
    }

    private void EmitPreImage(Operands operands)
    {
        string type = operands.Type;
        string parameters =
            $"\n    {operands.Input}, ReadOnlySpan<{type}> states, int block, ReadOnlySpan<int> strides,\n    Span<{type}> moves";
        EmitInBatches(
            $"{Aggressive("Optimization")}\npublic override {type} PreImage({parameters})",
            $"var found = {operands.Constant(false)};", "return found;",
            part => $"{Aggressive("Optimization")}\nprivate static void PreImage{part}({parameters}, ref {type} found)",
            part => $"PreImage{part}(x, states, block, strides, moves, ref found);",
            batch =>
            {
                _code.Line($"x = x.Slice(0, {_model.Count});\nstrides = strides.Slice(0, {_model.Count});\nmoves = "
                    + $"moves.Slice(0, {_model.Count});");
                EmitRules(batch, operands,
                    (v, value) => $"found |= (moves[{v}] = {value} ^ x[{v}]) & states[block ^ strides[{v}]];");
            });
    }

    // One method if the rules fit it, and otherwise a method that calls one for each batch.
    private void EmitInBatches(
        string header, string? start, string? end, Func<int, string> partHeader, Func<int, string> call, Action<RuleBatch> body)
    {
        _code.Open(header);
        if (start is not null)
            _code.Line(start);
        if (_batches.Count == 1)
            body(_batches[0]);
        for (int part = 0; part < _batches.Count && _batches.Count > 1; part++)
            _code.Line(call(part));
        if (end is not null)
            _code.Line(end);
        _code.Close();
        for (int part = 0; part < _batches.Count && _batches.Count > 1; part++)
        {
            _code.Open(partHeader(part));
            body(_batches[part]);
            _code.Close();
        }
    }

    private void EmitRules(RuleBatch batch, Operands operands, Func<int, string, string> statement)
    {
        _cancellation.ThrowIfCancellationRequested();
        List<int> inline = [.. batch.Variables.Where(v => !RuleBatch.IsLong(_cones[v]))];
        var statements = new StatementWriter(
            _code, _model.Circuit, operands, inline.SelectMany(v => _cones[v]), inline.Select(v => _model.Rules[v]));
        foreach (int v in batch.Variables)
        {
            _code.Gap();
            _code.Line(_comments[v]);
            bool isLong = RuleBatch.IsLong(_cones[v]);
            if (!isLong)
                statements.Prepare(_cones[v]);
            _code.Line(statement(v, isLong ? $"Rule{v}({operands.Argument})" : statements.Operand(_model.Rules[v])));
        }

        _code.Gap();
    }
}
