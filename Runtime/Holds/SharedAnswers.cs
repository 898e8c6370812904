using System.Diagnostics.CodeAnalysis;
using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>
/// Answers about subsystems, shared among holds that leave the same rules. It forgets them all when it is full, so its memory
/// is bounded. Any number of workers may use it.
/// </summary>
internal sealed class SharedAnswers<T>(Analysis analysis)
{
    private const long MostWords = 1 << 21;

    private readonly Lock _gate = new();
    private readonly Dictionary<ulong[], T> _answers = new(Bits.Equality);
    private ResidualRules _residuals = new(analysis.Network, analysis.Meter);
    private long _words;

    /// <summary>The answer to a question, given as words, about a subsystem.</summary>
    public T Get(Subsystem system, IEnumerable<ulong> question, Func<T> compute)
    {
        if (TryGet(system, question, out Key key, out T? known))
            return known;
        T answer = compute();
        lock (_gate)
        {
            // A key means something only under the residual rules that made it, so the two are forgotten together.
            if (key.Residuals == _residuals && _answers.TryAdd(key.Words, answer))
                _words += key.Words.Length + 16;
            if (_words + (6L * _residuals.GateCount) > MostWords)
            {
                _answers.Clear();
                _words = 0;
                _residuals = new ResidualRules(analysis.Network, analysis.Meter);
            }
        }

        return answer;
    }

    private bool TryGet(Subsystem system, IEnumerable<ulong> question, out Key key, [MaybeNullWhen(false)] out T answer)
    {
        lock (_gate)
        {
            key = new Key(_residuals, [.. _residuals.KeyOf(system), .. question]);
            return _answers.TryGetValue(key.Words, out answer);
        }
    }

    private sealed record Key(ResidualRules Residuals, ulong[] Words);
}
