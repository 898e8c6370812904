using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Diagrams;

/// <summary>A diagram store with one order of a network's variables: where finished sets go in and come out.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly CompiledNetwork _network;
    private readonly int[] _levels;
    private readonly Dictionary<Factor, int> _built = [];
    private readonly Dictionary<int, int> _guards = [];
    private Subsystem? _guarded;
    private int[] _places = [];
    private int _cacheKeys;

    public Workspace(CompiledNetwork network, int[] order, Meter meter)
    {
        _network = network;
        Order = order;
        Meter = meter;
        _levels = new int[order.Length];
        for (int level = 0; level < order.Length; level++)
            _levels[order[level]] = level;
        Store = new DiagramStore(meter);
        Saturation = new Saturation(Store);
    }

    public CompiledNetwork Network => _network;

    /// <summary>The variable at each level.</summary>
    public int[] Order { get; }

    public Meter Meter { get; }

    public DiagramStore Store { get; }

    public Saturation Saturation { get; }

    /// <summary>What the cached results of control operations assume about the toggles that are allowed.</summary>
    public object? CacheAssumption { get; set; }

    /// <summary>A number that sets one operation's cached results apart from all others'.</summary>
    public int NewCacheKey() => ++_cacheKeys;

    public int LevelOf(int variable) => _levels[variable];

    public int Chain(int[] variables) => Store.Chain(Array.ConvertAll(variables, LevelOf));

    public bool Contains(int node, ReadOnlySpan<ulong> state)
    {
        while (node > 1)
            node = Bits.Get(state, Order[Store.Level(node)]) ? Store[node].High : Store[node].Low;
        return node == 1;
    }

    /// <summary>The assignments to so many variables that a set holds. They include all that it tests.</summary>
    public BigInteger Count(int node, int variables) => new Region(Cube.Everything(0), Freeze(node)).Count(variables);

    /// <summary>Overwrites the variables on one path to a state of a set that is not empty, preferring them off.</summary>
    public ulong[] Pick(int node, ulong[] background)
    {
        ulong[] state = Bits.Copy(background);
        while (node > 1)
        {
            DiagramStore.Node at = Store[node];
            Bits.Set(state, Order[at.Level], at.Low == 0);
            node = at.Low == 0 ? at.High : at.Low;
        }

        return state;
    }

    /// <summary>The states in which a subsystem cannot move. It reclaims, and the result is not protected.</summary>
    public int FixedPoints(Subsystem system)
    {
        // From the bottom up, so that each rule rebuilds only the levels above it that exist so far.
        int[] guards = Array.ConvertAll(system.Variables, v => Guard(system, v));
        using DiagramStore.Root still = Store.Protect(1);
        foreach (int guard in guards.OrderByDescending(Store.Level))
        {
            still.Node = Store.Except(still.Node, guard);
            Store.Reclaim();
        }

        return still.Node;
    }

    public int Build(Cube cube)
    {
        int[] levels = Array.ConvertAll(Bits.Members(cube.Mask), LevelOf);
        Array.Sort(levels);
        int node = 1;
        for (int i = levels.Length - 1; i >= 0; i--)
            node = Bits.Get(cube.Values, Order[levels[i]]) ? Store.Make(levels[i], 0, node) : Store.Make(levels[i], node, 0);
        return node;
    }

    /// <summary>A region as a diagram. The result is not protected.</summary>
    public int Build(Region region)
    {
        int node = Build(region.Cube);
        foreach (Factor factor in region.Factors)
            node = Store.And(node, Build(factor));
        return node;
    }

    public int Build(Factor factor)
    {
        if (!_built.TryGetValue(factor, out int node))
            _built.Add(factor, node = Store.Keep(factor.Build(this)));
        return node;
    }

    /// <summary>A set with a cube's variables at their values and then freed. The result is not protected.</summary>
    public int Restrict(int set, Cube cube) => Store.AndExists(set, Build(cube), Chain(Bits.Members(cube.Mask)));

    /// <summary>The union of some regions. It reclaims on the way, and the result is not protected.</summary>
    public int Union(IEnumerable<Region> regions)
    {
        using DiagramStore.Root union = Store.Protect(0);
        foreach (Region region in regions)
        {
            union.Node = Store.Or(union.Node, Build(region));
            Store.Reclaim();
        }

        return union.Node;
    }

    /// <summary>A variable's rule in a subsystem. The result is not protected.</summary>
    public int Rule(Subsystem system, int variable) => Rule(Store, _network.Rules.Gates(variable), system, LevelOf);

    public static int Rule(DiagramStore store, Gate[] gates, Subsystem system, Func<int, int> levelOf) =>
        GateWalk.Run<int, RuleBuilder>(gates, new int[gates.Length], new RuleBuilder(store, system, levelOf));

    /// <summary>The states in which a variable can flip or, if <paramref name="arrived"/>, could just have flipped.</summary>
    public int Guard(Subsystem system, int variable, bool arrived = false)
    {
        if (_guarded != system)
        {
            _guarded = system;
            _guards.Clear();
        }

        int key = arrived ? ~variable : variable;
        if (_guards.TryGetValue(key, out int guard))
            return guard;
        int own = Store.Variable(LevelOf(variable));
        guard = arrived ? Flipped(Guard(system, variable), own) : Store.Xor(Rule(system, variable), own);
        _guards.Add(key, Store.Keep(guard));
        return guard;
    }

    /// <summary>The inner nodes of a diagram.</summary>
    public int Size(int root)
    {
        List<int> inner = PostOrder(Store, root, ref _places);
        inner.ForEach(node => _places[node] = 0);
        return inner.Count;
    }

    /// <summary>Copies a diagram out of the store.</summary>
    public Diagram Freeze(int root) => Freeze(Store, root, level => Order[level], ref _places, Meter);

    /// <summary>Copies a diagram out of the store, and keeps it there too, for a set that will be wanted again.</summary>
    public Diagram FreezeAndKeep(int root)
    {
        Diagram diagram = Freeze(root);
        _built.Add(diagram, Store.Keep(root));
        return diagram;
    }

    /// <summary>The same for any store. <paramref name="places"/> is scratch space, all zero before and after.</summary>
    public static Diagram Freeze(DiagramStore store, int root, Func<int, int> variableAt, ref int[] places, Meter meter)
    {
        List<int> inner = PostOrder(store, root, ref places);
        meter.Require(12L * inner.Count);
        var ranks = new Dictionary<int, int>();
        foreach (int node in inner)
            ranks[store.Level(node)] = 0;
        int[] levels = [.. ranks.Keys];
        Array.Sort(levels);
        for (int rank = 0; rank < levels.Length; rank++)
            ranks[levels[rank]] = rank;

        var nodes = new Diagram.Node[root <= 1 ? root + 1 : inner.Count + 2];
        nodes.AsSpan(0, Math.Min(2, nodes.Length)).Fill(new Diagram.Node(levels.Length, 0, 0));
        places[1] = 1;
        for (int i = 0; i < inner.Count; i++)
        {
            DiagramStore.Node node = store[inner[i]];
            nodes[i + 2] = new Diagram.Node(ranks[node.Level], places[node.Low], places[node.High]);
        }

        foreach (int node in inner)
            places[node] = 0;
        return new Diagram(Array.ConvertAll(levels, level => variableAt(level)), nodes);
    }

    public void Dispose() => Store.Dispose();

    private int Flipped(int set, int variable)
    {
        int whenOff = Store.AndExists(set, Store.Not(variable), variable);
        int whenOn = Store.AndExists(set, variable, variable);
        return Store.Choose(variable, whenOff, whenOn);
    }

    private static List<int> PostOrder(DiagramStore store, int root, ref int[] scratch)
    {
        int[] places = scratch.Length < store.Capacity ? scratch = new int[store.Capacity] : scratch;
        var inner = new List<int>();
        Visit(root);
        return inner;

        void Visit(int node)
        {
            if (node <= 1 || places[node] != 0)
                return;
            store.Step();
            Visit(store[node].Low);
            Visit(store[node].High);
            inner.Add(node);
            places[node] = inner.Count + 1;
        }
    }

    private readonly struct RuleBuilder(DiagramStore store, Subsystem system, Func<int, int> levelOf) : IGateAlgebra<int>
    {
        public int Constant(bool value) => value ? 1 : 0;

        public int Variable(int variable) =>
            Bits.Get(system.Mask, variable) ? store.Variable(levelOf(variable)) : Bits.Value(system.Context, variable);

        public int Not(int a) => store.Not(a);

        public int And(int a, int b) => store.And(a, b);

        public int Or(int a, int b) => store.Or(a, b);

        public int Xor(int a, int b) => store.Xor(a, b);
    }
}
