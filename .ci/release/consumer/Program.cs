using BnGen;
using BnGen.CompilerServices;
using Consumer;
using Lab;

// This must compile against the release, so it may use nothing newer.
Describe(Myeloid.Network);
Describe(Tissue.Network);
Describe(AwkwardNames.Network);
Describe(Repressilator.Network);
Describe(Outer.Inflammation.Network);
UseGeneratedMembers();
UseSavedIndex(args[0]);

static void Describe<TState>(Network<TState> network)
    where TState : struct, IPackedState<TState>
{
    Console.WriteLine($"== {network.Name}: {network.Variables.Count} variables, {network.Blocks.Count} blocks");
    Landscape<TState> landscape = network.Analyze();
    Console.WriteLine($"weak basins: {string.Join(' ', landscape.Attractors.Select(each => each.WeakBasin.Count))}");
    Control<TState> control = landscape.FullControl();
    Console.WriteLine($"control: {control.Size} variables, {control.Count} ways");

    // The dense engine runs the generated vector and pre-image kernels.
    if (network.Variables.Count <= 20)
    {
        foreach (UpdateMode update in Enum.GetValues<UpdateMode>())
        {
            var options = new AnalysisOptions { Update = update, Engine = Engine.Dense, BlockWise = false };
            foreach (Attractor<TState> attractor in network.Analyze(options).Attractors)
                Console.WriteLine($"{update} {attractor}: {attractor.States.Count} {attractor.StrongBasin.Count}");
        }
    }

    TState start = network.CreateState(network.Variables.Where((_, v) => v % 3 == 0));
    ControlIndex<TState> index = landscape.CreateIndex();
    IEnumerable<int> distances = index.Attractors.Select(target => index.Distance(start, target, ControlMode.Absolute));
    Console.WriteLine($"distances: {string.Join(' ', distances)}");

    var cells = new TState[1000];
    Population<TState> population = network.CreateSimulator().CreatePopulation(cells.Length, seed: 7);
    population.Fill(start);
    population.Run(steps: 25);
    population.CopyTo(cells);
    int active = cells.Sum(cell => network.ActiveIn(cell).Count);
    Console.WriteLine($"population: {cells.Distinct().Count()} states, {active} variables on");
}

static void UseGeneratedMembers()
{
    Console.WriteLine("== Generated members");
    var state = new Myeloid.State { GATA2 = true, CEBPA = true };
    Span<Myeloid.State> neighbours = stackalloc Myeloid.State[Myeloid.VariableCount];
    Console.WriteLine($"{Myeloid.Step(state)} {Myeloid.Update(state, Myeloid.Variable.Gfi1)}");
    Console.WriteLine($"{Myeloid.Successors(state, neighbours)} {Myeloid.Predecessors(state, neighbours)}");
    Console.WriteLine(Myeloid.State.Parse("01110100000") == Myeloid.FixedPoints.Erythrocyte);
    Console.WriteLine(Repressilator.IsFixedPoint(Repressilator.FixedPoints.Resting));
    Console.WriteLine(AwkwardNames.Step(new() { TNF = true, @class = true, State_ = true, Factor_ = true }));
    Console.WriteLine(Tissue.Step(new() { GATA1_9 = true, [Tissue.Variable.CEBPA_10] = true }));
}

static void UseSavedIndex(string path)
{
    Console.WriteLine("== A saved index");
    if (!File.Exists(path))
        Myeloid.Network.Analyze().CreateIndex().Save(path);
    ControlIndex<Myeloid.State> index = Myeloid.Network.LoadIndex(path);
    Attractor<Myeloid.State> target = index.Landscape.Attractor("Monocyte");
    Myeloid.State[] cells = [default, Myeloid.FixedPoints.Erythrocyte, Myeloid.FixedPoints.Granulocyte];
    var distances = new int[cells.Length];
    index.Distances(cells, target, distances);
    Console.WriteLine(string.Join(' ', distances));
}
