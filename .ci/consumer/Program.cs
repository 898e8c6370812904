using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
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

Describe(Wild.Network, "111");
Describe(Knockout.Network, "11");
Describe(Stuck.Network, "1");
Describe(Network.Parse("a, 0\nb, 1"), "11");

var options = new JsonSerializerOptions
{
    TypeInfoResolver = JsonTypeInfoResolver.Combine(new StateJsonConverter<Wild.State, Wild.Variable>(), Json.Default),
};
var contract = (JsonTypeInfo<Census>)options.GetTypeInfo(typeof(Census));
var census = new Census(new() { p = true }, new() { [Wild.State.Parse("011")] = 3, [default] = 4 }, NetworkState.Parse("01"));
string json = JsonSerializer.Serialize(census, contract);
Census read = JsonSerializer.Deserialize(json, contract)!;
Console.WriteLine(json);
Console.WriteLine($"{read.Start} {string.Join(' ', read.Counts.Keys.Order())} {read.Loaded}");

LiveCells.Run();

static void Describe<TState>(Network<TState> network, string start)
    where TState : struct, IState<TState>
{
    TState state = TState.Parse(start, null);
    SortedSet<TState> states = [state, network.Step(state)];
    Console.WriteLine($"{network.Name}: {network.Analyze().AttractorCount} attractors; {string.Join(' ', states)}");
}

record Census(Wild.State Start, Dictionary<Wild.State, int> Counts, NetworkState Loaded);

[JsonSerializable(typeof(Census))]
partial class Json : JsonSerializerContext;

[BooleanNetwork("switch.bnet")]
public static partial class Wild;

[BooleanNetwork("switch.bnet"), Pin("p", false)]
public static partial class Knockout;

[BooleanNetwork, Pin("A", true)]
public static partial class Stuck
{
    [Rule] static bool A(bool b) => !b;
    [Rule] static bool B(bool a) => !a;
}

[BooleanNetwork]
public static partial class Toggle
{
    [Rule] static bool A(bool b) => !b;
    [Rule] static bool B(bool a) => !a;
}
