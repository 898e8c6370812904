using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace BnGen.Generator;

/// <summary>
/// Lowers a class's rules, or reuses them while their <see cref="RuleSources"/> are the same. The pipeline cannot do that, as it
/// reads a class again at any edit. Only a class whose rules all lower is kept, so that nothing kept has a place or a symbol.
/// </summary>
internal sealed class RuleCache
{
    // A project keeps its options from edit to edit, so its entries go when it is closed or its options change.
    private static readonly ConditionalWeakTable<CompilationOptions, ConcurrentDictionary<string, History>> Projects = new();

    private readonly MethodLibrary _library;
    private readonly History _history;
    private readonly Entry _entry;
    private readonly int _count;
    private readonly bool _isReused;

    public RuleCache(Draft draft, INamedTypeSymbol type, List<IMethodSymbol> rules, Compilation compilation)
    {
        _library = new MethodLibrary(draft, compilation);
        _history = HistoryOf(type, compilation);
        _count = rules.Count;
        var sources = RuleSources.Of(type, rules, compilation, draft.Cancellation);
        Entry? known = _history.Find(sources);
        _isReused = known is not null;
        _entry = known ?? new Entry(sources, []);
    }

    /// <summary>How often a class of a project has been lowered and kept, which is how a test sees the cache.</summary>
    public static int TimesLowered(INamedTypeSymbol type, Compilation compilation) => HistoryOf(type, compilation).Count;

    /// <summary>The function of a rule with a right signature, or null if it has faults.</summary>
    public LoweredMethod? Lower(IMethodSymbol rule)
    {
        var signature = new Signature(rule.Name, rule.Parameters.Length);
        if (_isReused && _entry.Rules.TryGetValue(signature, out LoweredMethod? known))
            return known;
        LoweredMethod? lowered = _library.LowerRule(rule);
        if (lowered is not null && !_isReused)
            _entry.Rules[signature] = lowered;
        return lowered;
    }

    /// <summary>Keeps the rules for later edits, if all have been lowered.</summary>
    public void Keep()
    {
        if (!_isReused && _entry.Rules.Count == _count)
            _history.Add(_entry);
    }

    private static History HistoryOf(INamedTypeSymbol type, Compilation compilation) =>
        Projects.GetOrCreateValue(compilation.Options)
            .GetOrAdd($"{compilation.AssemblyName}:{type.ToDisplayString()}", _ => new History());

    // A rule takes only bools, so their number tells overloads apart.
    private readonly record struct Signature(string Name, int Parameters);

    private sealed record Entry(RuleSources Sources, Dictionary<Signature, LoweredMethod> Rules);

    /// <summary>A class's last two entries: the analyzer sees its generated parts, and the generator does not.</summary>
    private sealed class History
    {
        private readonly List<Entry> _entries = [];

        public int Count { get; private set; }

        public Entry? Find(RuleSources sources)
        {
            lock (_entries)
            {
                Entry? found = _entries.Find(entry => entry.Sources == sources);
                if (_entries is [var older, _] && ReferenceEquals(older, found))
                    _entries.Reverse();
                return found;
            }
        }

        public void Add(Entry entry)
        {
            lock (_entries)
            {
                if (_entries.Count == 2)
                    _entries.RemoveAt(0);
                _entries.Add(entry);
                Count++;
            }
        }
    }
}
