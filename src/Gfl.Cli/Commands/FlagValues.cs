using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Gfl.IO.Text;

namespace Gfl.Cli.Commands;

/// <summary>Reads the text of flags. A flag that was not given reads as null, or as an empty list.</summary>
internal static partial class FlagValues
{
    private enum Answer
    {
        Yes,
        No,
    }

    public static T? Number<T>(this ParseResult arguments, Option<string> option)
        where T : struct, IParsable<T>
    {
        string? text = arguments.GetValue(option);
        return text is null ? null : ParseNumber<T>(option.Name, text);
    }

    public static T[] Numbers<T>(this ParseResult arguments, Option<string> option, string separator = ",")
        where T : struct, IParsable<T>
    {
        string[] parts = arguments.GetValue(option)?.Split(separator) ?? [];
        return Array.ConvertAll(parts, part => ParseNumber<T>(option.Name, part));
    }

    /// <summary>One number for both ends, or two.</summary>
    public static (int First, int Second)? Pair(this ParseResult arguments, Option<string> option, string separator)
    {
        int[] numbers = arguments.Numbers<int>(option, separator);
        if (numbers.Length > 2)
        {
            string given = Wording.Quote(arguments.GetValue(option));
            throw new InputException($"{option.Name} takes {option.HelpName}, but got {given}");
        }

        return numbers.Length == 0 ? null : (numbers[0], numbers[^1]);
    }

    public static T? Choice<T>(this ParseResult arguments, Option<string> option)
        where T : struct, Enum
    {
        string? text = arguments.GetValue(option);
        return text is null ? null : ParseChoice<T>(option.Name, text);
    }

    public static bool? YesOrNo(this ParseResult arguments, Option<string> option) =>
        arguments.Choice<Answer>(option) is Answer answer ? answer == Answer.Yes : null;

    public static string[] Names(this ParseResult arguments, Option<string> option) =>
        Array.FindAll(Items(arguments.GetValue(option) ?? ""), name => name.Length > 0);

    /// <summary>Of a list with commas. As in CSV, an item in double quotes may hold commas.</summary>
    public static string[] Items(string list) =>
        [
            .. ItemAndComma()
                .Matches($"{list},")
                .Select(item =>
                    item.Groups["quoted"] is { Success: true } quoted
                        ? quoted.Value.Replace("\"\"", "\"")
                        : item.Groups["plain"].Value
                )
                .Select(item => item.Trim()),
        ];

    /// <summary>The two sides of the first equals sign.</summary>
    public static (string Column, string Value)? Assignment(this ParseResult arguments, Option<string> option)
    {
        string? text = arguments.GetValue(option);
        return text?.Split('=', count: 2, StringSplitOptions.TrimEntries) switch
        {
            null => null,
            [{ Length: > 0 } column, { Length: > 0 } value] => (column, value),
            _ => throw new InputException($"{option.Name} takes {option.HelpName}, but got {Wording.Quote(text)}"),
        };
    }

    public static T ParseChoice<T>(string name, string text)
        where T : struct, Enum
    {
        // Enum.TryParse would also take numbers and lists.
        if (Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return Enum.Parse<T>(text, ignoreCase: true);
        }

        string choices = string.Join(", ", Enum.GetValues<T>().Select(value => Phrase.Lower(value)));
        throw new InputException($"{name} must be one of {choices}, but is {Wording.Quote(text)}");
    }

    public static T ParseNumber<T>(string name, string text)
        where T : struct, IParsable<T>
    {
        // The default style would read 0,5 as 5.
        if (!text.Contains(',') && T.TryParse(text, CultureInfo.InvariantCulture, out T value))
        {
            return value;
        }

        string expected = typeof(T) == typeof(int) ? "a whole number" : "a number such as 0.5";
        throw new InputException($"{name} takes {expected}, but got {Wording.Quote(text)}");
    }

    [GeneratedRegex("""\G(?:\s*"(?<quoted>(?:[^"]|"")*)"\s*|(?<plain>[^,]*)),""")]
    private static partial Regex ItemAndComma();
}
