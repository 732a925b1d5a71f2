using System.Text.RegularExpressions;
using Gfl.IO;

namespace Gfl.Cli.Messages;

/// <summary>The libraries name an option as a .NET program sets it. Here it becomes its flag.</summary>
internal static partial class FlagSpelling
{
    public static string Of(string message) =>
        Mention().Replace(message, mention => Spell(mention.Groups["name"].Value, mention.Groups["value"].Value));

    public static Notice Of(Notice notice) => notice with { Text = Of(notice.Text) };

    private static string Spell(string name, string value)
    {
        string flag =
            name == nameof(LoadOptions.DecimalMark)
                ? "--decimal"
                : $"-{Capital().Replace(name, "-$0").ToLowerInvariant()}";
        return value switch
        {
            "" => flag,
            "true" or "false" when name == nameof(LoadOptions.Weighted) => value == "true" ? flag : "--unweighted",
            "true" => $"{flag} yes",
            "false" => $"{flag} no",
            ['"', .. string text, '"'] => $"{flag} {text}",
            ['[', .. string number, ']'] => $"{flag}={number}",
            ['(', ..] => $"{flag} {value.Split('"')[1]}={value.Split('"')[3]}",
            _ => $"{flag} {value.Split('.')[1].ToLowerInvariant()}",
        };
    }

    /// <summary>Users' text comes in quotes or as a path, so a mention must begin a word.</summary>
    [GeneratedRegex(
        """(?<=^|[ (])(?:LoadOptions|SampleFiles|FitOptions)\.(?<name>[A-Z]\w+)"""
            + """(?: = (?<value>true|false|\w+\.\w+|"[^"]*"|\[[^\]]*\]|\("\w+", \["\w+"\]\)))?"""
    )]
    private static partial Regex Mention();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
