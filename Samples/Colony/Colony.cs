using BnGen;
using static Samples.Cell.Variable;

namespace Samples;

/// <summary>Cells on a square grid, at most one on a site. A tick allocates nothing.</summary>
internal sealed class Colony
{
    public const int Side = 60;
    private const int Sites = Side * Side;
    private const int Empty = -1;
    private const double ChanceToDivide = 0.4;
    private const double ChanceToDie = 0.002;

    private readonly Population<Cell.State> _cells;
    private readonly Random _random = new(1);
    private readonly int[] _cellAt = new int[Sites];
    private readonly int[] _siteOf = new int[Sites];
    private readonly bool[] _secretes = new bool[Sites];
    private readonly bool[] _receives = new bool[Sites];

    /// <summary>Resting cells on a third of the sites, and an active one in the middle.</summary>
    public Colony()
    {
        var timing = new SimulationOptions { Schedule = Schedule.ContinuousTime };
        _cells = Cell.Network.CreateSimulator(null, timing).CreatePopulation(0, seed: 1);
        _cells.EnsureCapacity(Sites);
        Array.Fill(_cellAt, Empty);
        Place(_cells.Add(new Cell.State { MEK = true, ERK = true }), site: (Side / 2 * Side) + (Side / 2));
        for (int site = 0; site < Sites; site++)
        {
            if (_cellAt[site] == Empty && _random.Next(3) == 0)
                Place(_cells.Add(default), site);
        }
    }

    public Cell.State? this[int site] => _cellAt[site] == Empty ? null : _cells[_cellAt[site]];

    public void Tick()
    {
        ExchangeSignals();
        _cells.Run(steps: 1);
        DivideAndDie();
    }

    /// <summary>Inhibits MEK in the cells of the left half. Their daughters inherit the hold.</summary>
    public void TreatLeftHalf()
    {
        for (int cell = 0; cell < _cells.Count; cell++)
        {
            if (_siteOf[cell] % Side < Side / 2)
                _cells.Hold((int)MEK, false, cell);
        }
    }

    public void WashOut() => _cells.Release((int)MEK);

    public override string ToString() =>
        $"{_cells.Count} cells, {_cells.CountOn((int)ERK)} active, {_cells.CountOn((int)Differentiated)} differentiated";

    private void ExchangeSignals()
    {
        _cells.Get((int)Ligand, _secretes);
        for (int cell = 0; cell < _cells.Count; cell++)
        {
            _receives[cell] = false;
            for (int direction = 0; direction < 4; direction++)
                _receives[cell] |= _cellAt[Beside(_siteOf[cell], direction)] is var other and not Empty && _secretes[other];
        }

        _cells.Set((int)Signal, _receives);
    }

    // From the last cell down, since a removal gives the last cell the number of the one that died.
    private void DivideAndDie()
    {
        for (int cell = _cells.Count - 1; cell >= 0; cell--)
        {
            int site = Beside(_siteOf[cell], _random.Next(4));
            if (_cells[cell].ERK && _cellAt[site] == Empty && _random.NextDouble() < ChanceToDivide)
                Place(_cells.Divide(cell), site);
            else if (_random.NextDouble() < ChanceToDie)
                Remove(cell);
        }
    }

    private void Remove(int cell)
    {
        int vacated = _siteOf[cell];
        Place(cell, _siteOf[_cells.Count - 1]);
        _cellAt[vacated] = Empty;
        _cells.RemoveAt(cell);
    }

    private void Place(int cell, int site)
    {
        _cellAt[site] = cell;
        _siteOf[cell] = site;
    }

    // The grid wraps round at its edges.
    private static int Beside(int site, int direction)
    {
        var (row, column) = Math.DivRem(site, Side);
        int step = direction % 2 == 0 ? 1 : Side - 1;
        return direction < 2 ? (row * Side) + ((column + step) % Side) : ((row + step) % Side * Side) + column;
    }
}
