using System.CommandLine;
using System.Globalization;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Commands;

/// <summary>Declares flags. Values stay text until they are used, so that every mistake gets the same kind of message.</summary>
internal static class Flags
{
    public static Option<string> Text(
        this Command command,
        string name,
        string valueName,
        string description,
        bool required = false
    )
    {
        var option = new Option<string>(name)
        {
            HelpName = valueName,
            Description = description,
            Required = required,
        };
        command.Add(option);
        return option;
    }

    public static Option<bool> Switch(this Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description };
        command.Add(option);
        return option;
    }

    public static T? Number<T>(this ParseResult arguments, Option<string> option)
        where T : struct, IParsable<T> =>
        arguments.GetValue(option) is string text ? Parse<T>(option.Name, text) : null;

    public static T[] Numbers<T>(this ParseResult arguments, Option<string> option, string separator = ",")
        where T : struct, IParsable<T> =>
        [.. (arguments.GetValue(option)?.Split(separator) ?? []).Select(text => Parse<T>(option.Name, text))];

    /// <summary>One number for both ends, or two.</summary>
    public static (int, int)? Pair(this ParseResult arguments, Option<string> option, string separator) =>
        arguments.Numbers<int>(option, separator) switch
        {
            [] => null,
            [int both] => (both, both),
            [int first, int second] => (first, second),
            _ => throw new InputException(
                $"{option.Name} takes {option.HelpName}, but got {Phrase.Quote(arguments.GetValue(option))}"
            ),
        };

    public static T? Choice<T>(this ParseResult arguments, Option<string> option)
        where T : struct, Enum => arguments.GetValue(option) is string text ? Choose<T>(option.Name, text) : null;

    public static T Choose<T>(string name, string text)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new InputException(
                $"{name} must be one of {string.Join(", ", Enum.GetValues<T>().Select(value => Phrase.Lower(value)))}, but is {Phrase.Quote(text)}"
            );

    public static string[] Names(this ParseResult arguments, Option<string> option) =>
        arguments.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        ?? [];

    // The default style would read 0,5 as 5.
    private static T Parse<T>(string name, string text)
        where T : struct, IParsable<T> =>
        !text.Contains(',') && T.TryParse(text, CultureInfo.InvariantCulture, out T value)
            ? value
            : throw new InputException(
                $"{name} takes {(typeof(T) == typeof(int) ? "a whole number" : "a number such as 0.5")}, but got {Phrase.Quote(text)}"
            );
}
