using System.CommandLine;

namespace BnGen.Tool;

/// <summary>Reads the numbers that options take, null where one is absent, and refuses options that do not apply.</summary>
internal static class OptionValues
{
    /// <summary>Refuses any of some options that was given, saying why after its name.</summary>
    public static void Refuse(ParseResult parsed, string reason, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new ArgumentException($"{given.Name} {reason}");
    }

    public static T? Whole<T>(ParseResult parsed, Option<string> option)
        where T : struct, IBinaryInteger<T>
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        return T.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out T number)
            ? number
            : throw new ArgumentException($"{option.Name} takes a whole number from 0 up, not {Wording.Quote(text)}.");
    }

    public static double? Real(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw new ArgumentException($"{option.Name} takes a number such as 0.5, not {Wording.Quote(text)}.");
    }

    /// <summary>Lists of NAME=N, where N is of the kind that <paramref name="kind"/> names.</summary>
    public static Dictionary<string, T> ByName<T>(ParseResult parsed, Option<string[]> option, string kind)
        where T : struct, INumber<T>
    {
        var numbers = new Dictionary<string, T>();
        foreach (string item in (parsed.GetValue(option) ?? []).SelectMany(Directives.Items))
        {
            int equals = item.LastIndexOf('=');
            if (equals < 0 || !T.TryParse(item.AsSpan(equals + 1), CultureInfo.InvariantCulture, out T number))
                throw new ArgumentException($"{option.Name} takes NAME=N with {kind}, not {Wording.Quote(item)}.");
            if (!numbers.TryAdd(item[..equals].Trim(), number))
                throw new ArgumentException($"{Wording.Quote(item[..equals])} is given twice in {option.Name}. Keep one.");
        }

        return numbers;
    }
}
