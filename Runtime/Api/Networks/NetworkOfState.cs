using System.Runtime.CompilerServices;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen;

/// <summary>
/// A network with its type of state: a generated one, or <see cref="NetworkState"/> if it was read at run time.
/// </summary>
public sealed partial class Network<TState> : Network
    where TState : struct, IPackedState<TState>
{
    private readonly int _count;

    internal Network(string name, CompiledNetwork compiled, IReadOnlyList<ModelDiagnostic> warnings)
        : base(name, compiled, warnings) => _count = compiled.Count;

    /// <summary>Finds every attractor.</summary>
    /// <exception cref="LimitExceededException">A limit was passed.</exception>
    public Landscape<TState> Analyze(AnalysisOptions? options = null, CancellationToken cancellationToken = default) =>
        Explore(options).Analyze(cancellationToken);

    /// <summary>Prepares for the questions that need no list of attractors. It computes nothing.</summary>
    public Dynamics<TState> Explore(AnalysisOptions? options = null) => new(this, CreateAnalysis(options));

    /// <summary>The state in which these variables are on and all others off.</summary>
    public TState CreateState(params IEnumerable<string> active) => StateOf(MaskOf(active));

    /// <summary>The variables that are on in a state.</summary>
    public IReadOnlyList<string> ActiveIn(TState state) => NamesOf(Bits.Members(WordsOf(in state)));

    /// <summary>The synchronous successor. A generated class's own <c>Step</c> is quicker.</summary>
    public TState Step(TState state)
    {
        Span<ulong> next = stackalloc ulong[Compiled.Words];
        Compiled.Kernel.Advance(WordsOf(in state), next);
        return StateOf(next);
    }

    /// <summary>The state after one variable takes its rule's value. A generated class's own <c>Update</c> is quicker.</summary>
    public TState Update(TState state, int variable)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)variable, (uint)_count, nameof(variable));
        Span<ulong> next = stackalloc ulong[Compiled.Words];
        WordsOf(in state).CopyTo(next);
        Bits.Set(next, variable, Compiled.Kernel.Rule(variable, next));
        return StateOf(next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<ulong> WordsOf(ref readonly TState state)
    {
        if (TState.Length(in state) != _count)
            ThrowWrongLength(TState.Length(in state));
        return TState.Words(in state);
    }

    internal TState StateOf(ReadOnlySpan<ulong> words) => TState.FromWords(words, _count);
}
