using System;
using System.Linq;
using Cells;

#if NET10_0
if (args.Length > 0)
{
    Console.WriteLine(Json.Echo(args[0]));
    return;
}
#endif

// Every host must print what the full classes print on .NET 10.
Console.WriteLine($"Erythrocyte {Blood.FixedPoints.Erythrocyte} {Blood.IsFixedPoint(Blood.FixedPoints.Erythrocyte)}");
Console.WriteLine(Knockout.Step(new Knockout.State { GATA2 = true, CEBPA = true }));
Console.WriteLine(Inflammation.Step(Inflammation.FixedPoints.Quiet ^ new Inflammation.State { TNF = true }));

var found = new Wide.State[Wide.VariableCount];
var state = Wide.State.Parse(string.Concat(Enumerable.Range(0, Wide.VariableCount).Select(v => v % 3 == 0 ? '1' : '0')));
for (int tick = 0; tick < 200; tick++)
{
    state[(Wide.Variable)(tick * 7 % Wide.VariableCount)] ^= true;
    state = Wide.Update(state, (Wide.Variable)(tick * 13 % Wide.VariableCount));
    Console.WriteLine($"{state} {Wide.Step(state)} {Wide.IsFixedPoint(state)}");
    Console.WriteLine(string.Join(" ", found.Take(Wide.Successors(state, found))));
    Console.WriteLine(string.Join(" ", found.Take(Wide.Predecessors(state, found)).OrderBy(before => before)));
}
