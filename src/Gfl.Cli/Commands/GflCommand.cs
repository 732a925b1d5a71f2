using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Commands;

/// <summary>A subcommand of gfl, whose help ends with an example.</summary>
internal abstract class GflCommand : Command
{
    private readonly string example;

    protected GflCommand(string name, string description, string example, Terminal terminal)
        : base(name, description)
    {
        (this.example, Terminal) = (example, terminal);
        SetAction(Execute);
    }

    protected Terminal Terminal { get; }

    public static void ShowExamplesInHelp(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!);
    }

    /// <summary>The command as a POSIX shell would take it, less what changes no result.</summary>
    public static string CommandLine(ParseResult arguments) =>
        string.Join(
            ' ',
            arguments
                .Tokens.Select(token => token.Value)
                .Where(word => word != "--resume")
                .Prepend("gfl")
                .Select(word =>
                    word.Length > 0
                    && word.All(character => char.IsLetterOrDigit(character) || "-_./:,=+".Contains(character))
                        ? word
                        : $"'{word.Replace("'", "'\\''")}'"
                )
        );

    protected abstract int Execute(ParseResult arguments);

    private sealed class HelpWithExample(HelpAction usual) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = usual.Invoke(parseResult);
            string example = (parseResult.CommandResult.Command as GflCommand)?.example ?? "gfl fit --help";
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:{Environment.NewLine}  {example}");
            return code;
        }
    }
}
