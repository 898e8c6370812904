using Microsoft.CodeAnalysis.Diagnostics;

namespace BnGen.Generator;

/// <summary>An additional file's item metadata, which BnGen.targets passes on. Whatever is not set is empty.</summary>
internal sealed record FileSettings(
    string Namespace, string ClassName, string Accessibility, string Pins, string Inputs, string Format, string RootNamespace)
{
    /// <summary>Whether the item has <c>Pin</c> metadata, a slip for <c>Pins</c> that would leave the wild type.</summary>
    public bool HasPin { get; private init; }

    /// <summary>Whether two items name the file, and differ in its class or its pins.</summary>
    public bool IsListedTwice { get; private init; }

    public string Booleanize { get; private init; } = "";

    /// <summary>The bytes of a .zginml file in Base64, or "-" if they are too many.</summary>
    public string Archive { get; private init; } = "";

    public static FileSettings Of(AdditionalText file, AnalyzerConfigOptionsProvider provider)
    {
        AnalyzerConfigOptions options = provider.GetOptions(file);
        provider.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? root);
        return new FileSettings(
            Get("Namespace"), Get("ClassName"), Get("Accessibility"), List("Pins"), List("Inputs"), Get("Format"), root ?? "")
        {
            Booleanize = Get("Booleanize"),
            Archive = Get("Archive"),
            HasPin = Get("HasPin").Length > 0,
            IsListedTwice = Get("IsListedTwice").Length > 0,
        };

        string List(string name) => Get(name).Replace('\n', ',');

        string Get(string name) =>
            options.TryGetValue("build_metadata.AdditionalFiles.BnGen" + name, out string? value) ? Unescape(value).Trim() : "";
    }

    private static string Unescape(string value) =>
        value.Replace(@"\u0023", "#").Replace(@"\u003B", ";").Replace(@"\u000A", "\n");
}
