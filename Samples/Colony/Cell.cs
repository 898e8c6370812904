using BnGen;

namespace Samples;

/// <summary>
/// A made-up cell. A neighbour's ligand starts a loop of MEK and ERK, which then keeps itself on, and makes the cell divide and
/// signal in its turn. A cell that has been active and loses ERK differentiates for good.
/// </summary>
[BooleanNetwork]
[Input("Signal")]
internal static partial class Cell
{
    [Rule] static bool MEK(bool signal, bool erk, bool differentiated) => (signal || erk) && !differentiated;
    [Rule] static bool ERK(bool mek) => mek;
    [Rule] static bool Ligand(bool erk) => erk;
    [Rule] static bool Primed(bool primed, bool ligand) => primed || ligand;
    [Rule] static bool Differentiated(bool differentiated, bool primed, bool erk) => differentiated || (primed && !erk);
}
