using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Diagrams;

/// <summary>
/// Owns the workspace that symbolic work is done in, and keeps it from one piece of work to the next for its cached
/// results. A workspace that an exception has passed through is dropped.
/// </summary>
internal sealed class Workbench(CompiledNetwork network, VariableOrders orders, Meter meter, Tuning tuning)
{
    /// <summary>A workspace above this size is dropped between calls.</summary>
    private const long MostBytesKept = 64 << 20;

    private Workspace? _kept;

    public VariableOrders Orders => orders;

    public long Bytes => _kept?.Store.Bytes ?? 0;

    /// <summary>Does work on diagrams. It may be run on two workspaces at once, so it must change nothing outside them.</summary>
    /// <param name="work">The work.</param>
    /// <param name="focus">The variables that it is about, if not all.</param>
    public T Run<T>(Func<Workspace, T> work, Subsystem? focus = null)
    {
        Workspace first = Take();
        var race = new OrderRace<T>(work, attempt => Create(orders.Rival(attempt, first.Order, focus)), tuning.HeadStart);
        T result = race.Run(first, out Workspace winner);
        orders.Current = winner.Order;
        PutBack(winner);
        return result;
    }

    /// <summary>Does work in the current order alone, so it may change what it likes.</summary>
    public T RunAlone<T>(Func<Workspace, T> work) => RunWithin(long.MaxValue / 2, work);

    /// <summary>Does work in the current order alone, and throws <see cref="OutpacedException"/> after so many steps.</summary>
    public T RunWithin<T>(long steps, Func<Workspace, T> work)
    {
        Workspace workspace = Take();
        long last = workspace.Store.Steps + steps;
        workspace.Store.Watch = () => OutpacedException.ThrowIf(workspace.Store.Steps > last);
        try
        {
            T result = work(workspace);
            PutBack(workspace);
            return result;
        }
        catch
        {
            workspace.Dispose();
            throw;
        }
    }

    public Diagram AsDiagram(Factor factor) => factor as Diagram ?? Run(workspace => workspace.Freeze(workspace.Build(factor)));

    /// <summary>A region as one diagram, which it then keeps.</summary>
    public Diagram Flatten(Region region)
    {
        if (region.Flat is not null)
            return region.Flat;
        if (region.Factors is [Diagram only] && Bits.Count(region.Cube.Mask) == 0)
            return region.Flat = only;
        Diagram flat = Run(workspace => workspace.Freeze(workspace.Build(region)));
        meter.Reserve(flat.Bytes);
        return region.Flat = flat;
    }

    /// <summary>Frees a large workspace. A small one stays, with its cached results.</summary>
    /// <param name="mostKept">The most diagrams that it may have kept. Each has some managed memory beside it.</param>
    public void Trim(int mostKept = 1 << 20)
    {
        if (Bytes > MostBytesKept || _kept?.Store.KeptCount > mostKept)
            Clear();
    }

    /// <summary>Frees the workspace, with all that it keeps.</summary>
    public void Clear()
    {
        _kept?.Dispose();
        _kept = null;
    }

    private Workspace Create(int[] order)
    {
        var workspace = new Workspace(network, order, meter);
        workspace.Store.AlwaysReclaims = tuning.AlwaysReclaims;
        return workspace;
    }

    private Workspace Take()
    {
        Workspace workspace = _kept ?? Create(orders.Current);
        _kept = null;
        return workspace;
    }

    private void PutBack(Workspace workspace)
    {
        // Work that was started inside this piece of work may have left a workspace of its own.
        Clear();
        _kept = workspace;
    }
}
