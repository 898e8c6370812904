using System.Globalization;

namespace BnGen.Model;

/// <summary>The formats whose rules are expressions. They differ in little.</summary>
internal enum Dialect
{
    Bnet,
    Aeon,
    BooleanNet,
    Equations,
}

/// <summary>Parses rules by operator precedence, on explicit stacks: published rules nest ten thousand deep.</summary>
internal sealed class RuleParser(Draft draft, Dialect dialect, Lexer lexer)
{
    private readonly Circuit _circuit = draft.Circuit;
    private readonly List<int> _values = [];
    private readonly List<Pending> _pending = [];
    private readonly HashSet<int> _mentioned = [];
    private List<Mention> _mentions = [];
    private Cell _rule = null!;
    private int _depth;

    /// <summary>Reads a rule into its variable. Without one, as for a duplicate, it only reports the faults.</summary>
    public void Read(Cell rule, DraftVariable? target)
    {
        (_rule, _mentions, _depth) = (rule, target?.Mentions ?? [], 0);
        _values.Clear();
        _pending.Clear();
        _mentioned.Clear();
        draft.Reserve(0, rule.Place);
        try
        {
            int root = Parse();
            target?.Rule = root;
        }
        catch (FaultException stop) when (stop.Fault.Kind != FaultKind.LimitPassed)
        {
            draft.Report(stop.Fault);
        }
    }

    private int Parse()
    {
        Token previous = new(TokenKind.End, 0, 0);
        for (bool wantOperand = true; ;)
        {
            Token token = lexer.Next(_rule.Text, previous.End);
            if (token.Kind == TokenKind.Other)
                throw Unreadable(token);
            if (wantOperand)
                wantOperand = ReadOperand(ref token, previous);
            else if (token.Kind != TokenKind.End)
                wantOperand = ReadOperator(token, previous);
            else
                break;
            previous = token;
        }

        Reduce(TokenKind.Iff);
        return _pending.Count == 0
            ? _values[0]
            : throw Stop(FaultKind.Syntax, _pending[_pending.Count - 1].Token, "This '(' is never closed. Add the missing ')'.");
    }

    // These two return whether an operand must come next.
    private bool ReadOperand(ref Token token, Token previous)
    {
        switch (token.Kind)
        {
            case TokenKind.Not:
                _pending.Add(new Pending(token, default, 0));
                return true;
            case TokenKind.Open:
                Open(token, default);
                return true;
            case TokenKind.Name when lexer.Next(_rule.Text, token.End) is { Kind: TokenKind.Open } open:
                CheckFunction(token);
                Open(open, token);
                token = open;
                return true;
            case TokenKind.Name:
                _values.Add(Variable(token));
                return false;
            case TokenKind.True or TokenKind.False:
                _values.Add(Circuit.Constant(token.Kind == TokenKind.True));
                return false;
            case TokenKind.Number:
                _values.Add(Number(token));
                return false;
            case TokenKind.End:
                throw Stop(FaultKind.Syntax, previous, $"The rule ends after {Quoted(previous)}. Add a name, or remove it.");
            default:
                throw Stop(FaultKind.Syntax, token, $"A name, a constant or '(' must come before {Quoted(token)}.");
        }
    }

    private bool ReadOperator(Token token, Token previous)
    {
        switch (token.Kind)
        {
            case <= TokenKind.And:
                Reduce(TokenKind.Not);
                CheckXor(token);
                Reduce(token.Kind == TokenKind.Implies ? TokenKind.Or : token.Kind);
                _pending.Add(new Pending(token, default, 0));
                return true;
            case TokenKind.Close:
                Reduce(TokenKind.Iff);
                if (_pending.Count == 0)
                    throw Stop(FaultKind.Syntax, token, "This ')' closes nothing. Remove it, or add the missing '('.");
                Pending open = Pop(_pending);
                _depth--;
                if (open.IsCall)
                    Call(open);
                return false;
            case TokenKind.Comma:
                Reduce(TokenKind.Iff);
                if (_pending.Count == 0 || !_pending[_pending.Count - 1].IsCall)
                    throw Stop(FaultKind.Syntax, token,
                        $"{Quoted(token)} only separates a function's arguments. Is a ')' missing?");
                return true;
            default:
                throw Stop(FaultKind.Syntax, token,
                    $"An operator is missing between {Quoted(previous)} and {Quoted(token)}. Add '&' or '|'.");
        }
    }

    private void Open(Token open, Token function)
    {
        if (++_depth > ModelLimits.Nesting)
            throw new FaultException(
                Fault.Limit(PlaceOf(open), "The nesting of this rule", ModelLimits.Nesting, "Remove parentheses."));
        _pending.Add(new Pending(open, function, _values.Count));
    }

    // Applies the pending operators that bind at least as tightly as `loosest`.
    private void Reduce(TokenKind loosest)
    {
        while (_pending.Count > 0 && _pending[_pending.Count - 1].Token.Kind is var kind && kind >= loosest
            && kind <= TokenKind.Not)
        {
            Token token = Pop(_pending).Token;
            if (_circuit.Count > ModelLimits.Gates)
                draft.Reserve(0, PlaceOf(token));
            int right = Pop(_values);
            _values.Add(kind switch
            {
                TokenKind.Not => _circuit.Not(right),
                TokenKind.And => _circuit.And(Pop(_values), right),
                TokenKind.Or => _circuit.Or(Pop(_values), right),
                TokenKind.Xor => _circuit.Xor(Pop(_values), right),
                TokenKind.Implies => _circuit.Or(_circuit.Not(Pop(_values)), right),
                _ => _circuit.Not(_circuit.Xor(Pop(_values), right)),
            });
        }
    }

    private void CheckXor(Token token)
    {
        if (_pending.Count == 0
            || (_pending[_pending.Count - 1].Token.Kind,
                token.Kind) is not ((TokenKind.And, TokenKind.Xor) or (TokenKind.Xor, TokenKind.And)))
        {
            return;
        }

        throw Stop(FaultKind.AmbiguousXor, token,
            "Tools disagree on whether '^' or '&' binds first. Add parentheses: '(a ^ b) & c' or 'a ^ (b & c)'.");
    }

    private int Variable(Token token)
    {
        string name = TextOf(token);
        if (dialect is Dialect.BooleanNet or Dialect.Equations && name == "Random")
            throw Stop(FaultKind.Unsupported, token, "Probabilistic rules are not supported. Replace 'Random' with an input.");
        if (lexer.Next(_rule.Text, token.End) is { Kind: TokenKind.Other } next)
            throw Unreadable(next);
        int variable = draft.Find(name) ?? draft.Use(name, PlaceOf(token));
        if (_mentioned.Add(variable))
            _mentions.Add(new Mention(variable, PlaceOf(token)));
        return _circuit.Variable(variable);
    }

    // A threshold goes on the stack as its complement, which no node is.
    private int Number(Token token)
    {
        bool isWhole = int.TryParse(TextOf(token), NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (isWhole && _pending.Count > 0 && _pending[_pending.Count - 1] is { IsCall: true } call
            && Thresholds.TakesThreshold(TextOf(call.Function)) && lexer.Next(_rule.Text, token.End).Kind == TokenKind.Close)
        {
            return ~number;
        }

        if (lexer.Next(_rule.Text, token.End) is { Kind: TokenKind.Other } next)
            throw Unreadable(next);
        return isWhole && number <= 1
            ? number
            : throw Stop(FaultKind.Syntax, token, $"{Quoted(token)} is not a Boolean constant. Write 0 or 1.");
    }

    private void CheckFunction(Token token)
    {
        string name = TextOf(token);
        if (name.ToUpperInvariant() is "TIMEIS" or "TIMEGT" or "TIMELT")
            throw TimeDelay(token);
        if (dialect == Dialect.Bnet && Thresholds.IsFunction(name))
            return;
        if (draft.Find(name) is not null)
            throw Stop(FaultKind.Syntax, token, $"An operator is missing between {Quoted(token)} and '('. Add '&' or '|'.");
        throw Stop(FaultKind.Unsupported, token, $"{Quoted(token)} is an unknown function. " + (dialect == Dialect.Bnet
            ? "The functions are all, any, maj, sumgt, sumlt and sumis."
            : "Write the rule out with operators."));
    }

    private void Call(Pending call)
    {
        List<int> arguments = _values.GetRange(call.FirstValue, _values.Count - call.FirstValue);
        _values.RemoveRange(call.FirstValue, arguments.Count);
        _values.Add(Thresholds.Apply(draft, TextOf(call.Function), arguments, PlaceOf(call.Function)));
    }

    // A name with a garbled character is not recognised, and its punctuation is then not to blame.
    private FaultException Unreadable(Token token)
    {
        for (int at = token.Start; at < _rule.Text.Length && !Cell.IsBlank(_rule.Text[at]); at++)
        {
            if (_rule.Text[at] == '\uFFFD' || char.IsControl(_rule.Text[at]))
                return Blame(new Token(TokenKind.Other, at, 1));
        }

        return Blame(token);
    }

    private FaultException Blame(Token token) => _rule.Text[token.Start] switch
    {
        '[' => TimeDelay(token),
        '\uFFFD' => Stop(FaultKind.Syntax, token, "This character could not be decoded. Save the file as UTF-8."),
        _ => Stop(FaultKind.Syntax, token, $"{Quoted(token)} is not an operator; write '!', '&' or '|'. "
            + "If it is part of a name, check the spelling, or give that name a rule of its own."),
    };

    private FaultException TimeDelay(Token token) => Stop(FaultKind.Unsupported, token,
        "Time-delayed rules are not supported. Add a variable that copies the regulator, one for each step of delay.");

    private FaultException Stop(FaultKind kind, Token token, string message) => new(new Fault(kind, PlaceOf(token), message));

    private Place PlaceOf(Token token) => _rule.PlaceOf(token.Start, token.Length);

    private string TextOf(Token token) => _rule.Text.Substring(token.Start, token.Length);

    private string Quoted(Token token) => Wording.Quote(TextOf(token));

    private static T Pop<T>(List<T> stack)
    {
        T top = stack[stack.Count - 1];
        stack.RemoveAt(stack.Count - 1);
        return top;
    }

    /// <summary>An operator or a parenthesis that waits for its operands.</summary>
    private readonly record struct Pending(Token Token, Token Function, int FirstValue)
    {
        public bool IsCall => Function.Length > 0;
    }
}
