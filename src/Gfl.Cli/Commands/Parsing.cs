using System.CommandLine;
using System.CommandLine.Invocation;

namespace Gfl.Cli.Commands;

internal static class Parsing
{
    /// <summary>Turns a mistake in the arguments into one input error, in place of the parser's list of them and its whole help.</summary>
    public static ParseResult Strictly(RootCommand root, string[] arguments)
    {
        ParseResult parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
        {
            string command = parsed.CommandResult.Command == root ? "gfl" : $"gfl {parsed.CommandResult.Command.Name}";
            string cause = parsed.UnmatchedTokens is [string unknown, ..]
                ? $"'{unknown}' is not understood."
                : parsed.Errors[0].Message;
            throw new InputException($"{cause} See '{command} --help'");
        }

        return parsed;
    }
}
