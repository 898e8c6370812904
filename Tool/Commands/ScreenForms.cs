namespace BnGen.Tool;

internal enum ScreenForm
{
    Text,
    Page,
    Csv,
    Json,
}

/// <summary>What the name of a screen's file says of its form.</summary>
internal static class ScreenForms
{
    public static ScreenForm? OfFile(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".TXT" => ScreenForm.Text,
        ".HTML" or ".HTM" => ScreenForm.Page,
        ".CSV" => ScreenForm.Csv,
        ".JSON" => ScreenForm.Json,
        _ => null,
    };

    /// <summary>CSV or JSON, unless the file is named as something else.</summary>
    public static ScreenForm Agreeing(ScreenForm form, string? path)
    {
        string extension = form == ScreenForm.Csv ? ".csv" : ".json";
        return (OfFile(path) ?? form) == form
            ? form
            : throw new ArgumentException($"'{path}' is named as another form than it would have. End its name in {extension}.");
    }
}
