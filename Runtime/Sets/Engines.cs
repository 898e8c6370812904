namespace BnGen;

/// <summary>Gives each piece of work the representation, and the variable order, that suits it.</summary>
internal sealed class Engines(CompiledNetwork network, Subsystem whole, AnalysisOptions options, Meter meter)
{
    /// <summary>Up to this many variables a bit set is at least as quick as a diagram, whatever the rules are.</summary>
    private const int AlwaysDense = 12;

    /// <summary>The sliced kernels evaluate every rule, which wastes too much on a small part of a larger network.</summary>
    private const int SmallNetwork = 64;

    /// <summary>A workspace above this size is dropped between calls.</summary>
    private const long MostBytesKept = 64 << 20;

    private readonly int[]?[] _orders = new int[VariableOrder.Count][];
    private Workspace? _workspace;
    private int _choice;

    public CompiledNetwork Network => network;

    public Meter Meter => meter;

    public AnalysisOptions Options => options;

    /// <summary>Does asynchronous work on a subsystem, on whichever kind of set gets it done first.</summary>
    public T Run<T>(Subsystem system, Func<StateSpace, T> work) => Run(
        system, system.Variables.Length <= AlwaysDense, stepsPerState: 1.0 / 256,
        () => work(new DenseSpace(Layout(system), meter, AsDiagram)),
        workspace => work(new SymbolicSpace(system, workspace)));

    /// <summary>
    /// The time of dense work is known beforehand and that of symbolic work is not, so diagrams go first and get a
    /// fraction of that time. <paramref name="stepsPerState"/> is that allowance, in steps of the diagram store.
    /// </summary>
    public T Run<T>(Subsystem system, bool isTiny, double stepsPerState, Func<T> dense, Func<Workspace, T> symbolic)
    {
        int count = system.Variables.Length;
        if (options.Engine == Engine.Dense || (options.Engine == Engine.Automatic && isTiny && network.Count <= SmallNetwork))
            return dense();
        if (options.Engine == Engine.Symbolic || count > DenseSpace.MostVariables || DenseSpace.WorkingBytes(count) > meter.FreeBytes)
            return Symbolic(symbolic);
        if (!system.PrefersDense)
        {
            try
            {
                double share = Math.Max(1, network.Count / (double)DenseSpace.MostVariables);
                return Bounded(symbolic, (100 * count) + (long)(Math.ScaleB(stepsPerState, count) * share));
            }
            catch (Exception stop) when (stop is OutpacedException or LimitExceededException { Limit: Limit.Memory })
            {
                system.PrefersDense = true;
            }
        }

        return dense();
    }

    /// <summary>Does work on diagrams. It may be run on two workspaces at once, so it must change nothing outside them.</summary>
    public T Symbolic<T>(Func<Workspace, T> work)
    {
        Workspace first = TakeWorkspace();
        int other = (_choice + 1) % _orders.Length;
        T result = new OrderRace<T>(work, () => new Workspace(network, Order(other), meter), options.HeadStart, network.Count)
            .Run(first, out _workspace);
        if (_workspace != first)
            _choice = other;
        return result;
    }

    public Diagram AsDiagram(Factor factor) => factor as Diagram ?? Symbolic(workspace => workspace.Freeze(workspace.Build(factor)));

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
        int[] variables = Array.FindAll(Order(_choice), v => Bits.Get(system.Mask, v));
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
        Workspace workspace = _workspace ?? new Workspace(network, Order(_choice), meter);
        _workspace = null;
        return workspace;
    }

    // A network read at run time is ordered with its pins in place, which cut edges.
    private int[] Order(int choice)
    {
        if ((_orders[choice] ??= network.PreparedOrder(choice)) is { } known)
            return known;
        int[] order = VariableOrder.Find(network.Rules.Influence(whole.Variables, whole.Context, whole.Mask), choice, meter.Cancellation);
        return _orders[choice] =
            [.. Array.ConvertAll(order, i => whole.Variables[i]), .. Enumerable.Range(0, network.Count).Where(v => !Bits.Get(whole.Mask, v))];
    }
}
