using BnGen;
using MyApp;

var state = new Myeloid.State { GATA2 = true, CEBPA = true };
state = Myeloid.Step(state);
state = Myeloid.Update(state, Myeloid.Variable.PU1);
Span<Myeloid.State> before = stackalloc Myeloid.State[Myeloid.VariableCount];
int found = Myeloid.Predecessors(state, before);

var landscape = Myeloid.Network.Analyze();
foreach (var attractor in landscape.Attractors)
    Console.WriteLine($"{attractor}: {attractor.WeakBasin.Count}");
var control = landscape.FullControl();
Console.WriteLine($"{control.Size} variables, {control.Count} ways");

var index = landscape.CreateIndex();
int toggles = index.Distance(state, landscape.Attractors[0]);
int[] distances = new int[found];
index.Distances(before[..found], landscape.Attractors[0], distances);
Console.WriteLine($"{state}: {toggles}; {string.Join(' ', distances)}");

index.Save("myeloid.bngi");
Console.WriteLine(Network.Load("Myeloid.bnet").LoadIndex("myeloid.bngi").Attractors.Count);
Console.WriteLine(Toggle.Network.Analyze().AttractorCount);
Console.WriteLine($"{string.Join(' ', Lab.AndGate.Network.Variables)}: {Lab.AndGate.Step(new() { c = true })}");

[BooleanNetwork]
public static partial class Toggle
{
    [Rule] static bool A(bool b) => !b;
    [Rule] static bool B(bool a) => !a;
}
