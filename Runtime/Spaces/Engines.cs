using BnGen.Core;
using BnGen.Dense;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Spaces;

/// <summary>Gives each piece of work the representation, and the variable order, that suits it.</summary>
internal sealed class Engines(CompiledNetwork network, Subsystem whole, AnalysisOptions options, Meter meter)
{
    /// <summary>
    /// Up to this many variables a bit set on generated kernels is at least as quick as a diagram, whatever the rules
    /// are.
    /// </summary>
    private const int AlwaysDense = 12;

    /// <summary>The sliced kernels evaluate every rule, which wastes too much on a small part of a larger network.</summary>
    private const int SmallNetwork = 16;

    /// <summary>About how many times longer a sweep takes without generated kernels.</summary>
    private const int InterpreterSlowness = 4;
    private const int LeastAllowance = 2000;

    /// <summary>A workspace above this size is dropped between calls.</summary>
    private const long MostBytesKept = 64 << 20;

    private Workspace? _workspace;

    private int[]? _order;

    public CompiledNetwork Network => network;

    public Meter Meter => meter;

    public AnalysisOptions Options => options;

    /// <summary>
    /// The order that last won. At first it is the generator's, or else one found with the pins in place, which cut
    /// edges.
    /// </summary>
    private int[] Order => _order ??= network.PreparedOrder(0) ?? Reorder([.. Enumerable.Range(0, network.Count)], whole, 0);

    /// <summary>Does asynchronous work on a subsystem, on whichever kind of set gets it done first.</summary>
    public T Run<T>(Subsystem system, Func<StateSpace, T> work) => Run(
        system, system.Variables.Length <= AlwaysDense && network.Kernel is not InterpretedKernel, stepsPerState: 1.0 / 16,
        () => work(new DenseSpace(Layout(system), meter, AsDiagram)),
        workspace => work(new SymbolicSpace(system, workspace)));

    /// <summary>
    /// The time of dense work is known beforehand and that of symbolic work is not, so diagrams go first and get at
    /// most about that time. <paramref name="stepsPerState"/> is that allowance, in steps of the diagram store.
    /// </summary>
    public T Run<T>(Subsystem system, bool isTiny, double stepsPerState, Func<T> dense, Func<Workspace, T> symbolic)
    {
        int count = system.Variables.Length;
        if (options.Engine == Engine.Dense || (options.Engine == Engine.Automatic && isTiny && network.Count <= SmallNetwork))
            return dense();
        if (options.Engine == Engine.Symbolic || count > DenseSpace.MostVariables
            || DenseSpace.WorkingBytes(count) > meter.FreeBytes)
            return Symbolic(symbolic, system);
        if (!system.PrefersDense)
        {
            try
            {
                double slowness = (double)network.Count / count * (network.Kernel is InterpretedKernel ? InterpreterSlowness : 1);
                return Bounded(symbolic, LeastAllowance + (long)(Math.ScaleB(stepsPerState, count) * slowness));
            }
            catch (Exception stop) when (stop is OutpacedException or LimitExceededException { Limit: Limit.Memory })
            {
                system.PrefersDense = true;
            }
        }

        return dense();
    }

    /// <summary>Does work on diagrams. It may be run on two workspaces at once, so it must change nothing outside them.</summary>
    /// <param name="work">The work.</param>
    /// <param name="focus">The variables that it is about, if not all.</param>
    public T Symbolic<T>(Func<Workspace, T> work, Subsystem? focus = null)
    {
        Workspace first = TakeWorkspace();
        T result = new OrderRace<T>(work, attempt =>
            new Workspace(network, RivalOrder(attempt, first.Order, focus ?? whole), meter), options.HeadStart, network.Count)
            .Run(first, out _workspace);
        _order = _workspace.Order;
        return result;
    }

    public Diagram AsDiagram(Factor factor) =>
        factor as Diagram ?? Symbolic(workspace => workspace.Freeze(workspace.Build(factor)));

    /// <summary>A region as one diagram, which it then keeps.</summary>
    public Diagram Flatten(Region region)
    {
        if (region.Flat is not null)
            return region.Flat;
        if (region.Factors is [Diagram only] && Bits.Count(region.Cube.Mask) == 0)
            return region.Flat = only;
        Diagram flat = Symbolic(workspace => workspace.Freeze(workspace.Build(region)));
        meter.Reserve(flat.Bytes);
        return region.Flat = flat;
    }

    /// <summary>The low bits of an index are the low levels of the diagrams, so that a bit set converts in one pass.</summary>
    public DenseLayout Layout(Subsystem system)
    {
        int[] variables = Array.FindAll(Order, v => Bits.Get(system.Mask, v));
        Array.Reverse(variables);
        return new DenseLayout(network, system, variables, options.VectorBits, options.Threads);
    }

    /// <summary>Frees a large workspace. A small one stays, with its cached results.</summary>
    public void Trim()
    {
        if (_workspace?.Store.Bytes > MostBytesKept)
            TakeWorkspace().Dispose();
    }

    private T Bounded<T>(Func<Workspace, T> work, long steps)
    {
        Workspace workspace = TakeWorkspace();
        long last = workspace.Store.Steps + steps;
        workspace.Store.Watch = () => OutpacedException.ThrowIf(workspace.Store.Steps > last);
        try
        {
            T result = work(workspace);
            _workspace = workspace;
            return result;
        }
        finally
        {
            if (_workspace is null)
                workspace.Dispose();
        }
    }

    private Workspace TakeWorkspace()
    {
        Workspace workspace = _workspace ?? new Workspace(network, Order, meter);
        _workspace = null;
        return workspace;
    }

    // First the generator's other order, and then new ones for just the variables at hand.
    private int[] RivalOrder(int attempt, int[] current, Subsystem focus) =>
        attempt == 0 && network.PreparedOrder(1) is { } prepared && prepared != current
            ? prepared
            : Reorder(current, focus, attempt + 1);

    // The subsystem's variables change places among themselves.
    private int[] Reorder(int[] order, Subsystem system, int choice)
    {
        int[] found = VariableOrder.Find(
            network.Rules.Influence(system.Variables, system.Context, system.Mask), choice, meter.Cancellation);
        int next = 0;
        return Array.ConvertAll(order, v => Bits.Get(system.Mask, v) ? system.Variables[found[next++]] : v);
    }
}
