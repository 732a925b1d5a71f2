using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Gfl.Cli.Commands;

/// <summary>The parser's usual help, and then the command's example.</summary>
internal sealed class HelpWithExample(HelpAction usual) : SynchronousCommandLineAction
{
    private const string RootExample = "gfl fit --help";

    public override bool ClearsParseErrors => true;

    public static void Install(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        string example = parseResult.CommandResult.Command is GflCommand command ? command.Example : RootExample;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Example:");
        output.WriteLine($"  {example}");
        return exitCode;
    }
}
