using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// Loops are unrolled until no state is left in them. After a fault one turn is enough, since it meets all the code.
internal sealed partial class BodyLowering
{
    private const int StepsPerTurn = 40;

    private void RunFor(IForLoopOperation loop, int level)
    {
        Run(loop.Before, level);
        Mark start = Here;
        for (int turn = 0; !_flow.IsDead && (turn == 0 || !_isBroken); turn++)
        {
            if (turn > LoweringBudget.MostTurns)
            {
                throw LoweringBudget.Passed(loop.Syntax.GetLocation(), "The number of turns that this loop may take",
                    LoweringBudget.MostTurns, "Bound its counter by a constant or a length.");
            }

            Flow staying = Fork(loop.Condition is { } condition ? Test(condition, level) : Circuit.True);
            Jump(loop.ExitLabel, SymbolicValue.None);
            _flow = staying;
            RunTurn(loop, level);
            Run(loop.AtLoopBottom, level);
        }

        Land(loop.ExitLabel, start);
        _flow = _flow.Without(loop.Locals);
    }

    private void RunForEach(IForEachLoopOperation loop, int level)
    {
        // The compiler presents an array as converted to IEnumerable.
        IOperation source = loop.Collection is IConversionOperation { IsImplicit: true } cast ? cast.Operand : loop.Collection;
        SymbolicValue[] items = ElementsOf(source, level) ?? [SymbolicValue.None];
        Mark start = Here;
        for (int turn = 0; turn < items.Length && !_flow.IsDead && (turn == 0 || !_isBroken); turn++)
        {
            Store(loop.LoopControlVariable, items[turn], loop);
            RunTurn(loop, level);
            _flow = _flow.Without(loop.Locals);
        }

        Land(loop.ExitLabel, start);
    }

    private void RunTurn(ILoopOperation loop, int level)
    {
        _budget.Spend(StepsPerTurn);
        Mark start = Here;
        Run(loop.Body, level);
        Land(loop.ContinueLabel, start);
    }
}
