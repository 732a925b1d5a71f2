using System.CommandLine;
using System.CommandLine.Invocation;

namespace Gfl.Cli.Commands;

internal static class Parsing
{
    /// <summary>
    /// Turns a mistake in the arguments into one input error, in place of the parser's list of them and its whole help.
    /// </summary>
    public static ParseResult Strictly(RootCommand root, string[] arguments)
    {
        var withoutResponseFiles = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(HostedRun.Expand(arguments), withoutResponseFiles);
        if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
        {
            Command command = parsed.CommandResult.Command;
            string help = command == root ? "gfl --help" : $"gfl {command.Name} --help";
            throw new InputException($"{FirstMistake(parsed)} See '{help}'");
        }

        return parsed;
    }

    private static string FirstMistake(ParseResult parsed)
    {
        IReadOnlyList<string> unknown = parsed.UnmatchedTokens;
        return unknown.Count > 0 ? $"'{unknown[0]}' is not understood." : parsed.Errors[0].Message;
    }
}
