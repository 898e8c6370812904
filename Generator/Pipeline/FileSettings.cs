using Microsoft.CodeAnalysis.Diagnostics;

namespace BnGen.Generator;

/// <summary>An additional file's item metadata, which BnGen.targets passes on. Whatever is not set is empty.</summary>
internal sealed record FileSettings(
    string Namespace, string ClassName, string Accessibility, string Pins, string Inputs, string Format, string RootNamespace)
{
    public static FileSettings Of(AdditionalText file, AnalyzerConfigOptionsProvider provider)
    {
        AnalyzerConfigOptions options = provider.GetOptions(file);
        provider.GlobalOptions.TryGetValue("build_property.RootNamespace", out string? root);
        return new FileSettings(
            Get("Namespace"), Get("ClassName"), Get("Accessibility"), Get("Pins"), Get("Inputs"), Get("Format"), root ?? "");

        string Get(string name) =>
            options.TryGetValue("build_metadata.AdditionalFiles.BnGen" + name, out string? value) ? value.Trim() : "";
    }
}
