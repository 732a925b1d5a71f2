using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>The command as a POSIX shell would take it, less what changes no result.</summary>
internal static class ShellCommand
{
    private const string PlainPunctuation = "-_./:,=+";

    public static string Of(ParseResult arguments)
    {
        IEnumerable<string> words = arguments.Tokens.Select(token => token.Value).Where(word => word != "--resume");
        return string.Join(' ', words.Prepend("gfl").Select(QuoteIfNeeded));
    }

    private static string QuoteIfNeeded(string word)
    {
        if (word.Length > 0 && word.All(IsPlain))
        {
            return word;
        }

        string escaped = word.Replace("'", @"'\''");
        return $"'{escaped}'";
    }

    private static bool IsPlain(char character) =>
        char.IsLetterOrDigit(character) || PlainPunctuation.Contains(character);
}
