using System.CommandLine;
using Gfl.Cli.Commands;
using Gfl.Cli.Messages;

namespace Gfl.Cli;

internal static class Program
{
    public static int Run(string[] args, Terminal terminal)
    {
        RootCommand root = CreateCommands(terminal);
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };

        try
        {
            ParseResult arguments = Parsing.Strictly(root, args.Length == 0 ? ["--help"] : args);
            return arguments.Invoke(invocation);
        }
        catch (Exception error) when (Failure.IsExpected(error))
        {
            return Failure.Report(error, terminal);
        }
    }

    public static int Main(string[] args)
    {
        using var interruption = new Interruption();
        bool isHosted = HostedRun.IsAskedFor(args);
        if (isHosted)
        {
            HostedRun.WhenHostEnds(interruption.Stop);
        }

        bool isOnScreen = !Console.IsErrorRedirected;
        var terminal = new Terminal(Console.Out, Console.Error, isOnScreen, interruption.Token) { IsHosted = isHosted };
        return Run(args, terminal);
    }

    public static RootCommand CreateCommands(Terminal terminal)
    {
        var root = new RootCommand("Clusters the nodes of an attributed graph.")
        {
            new FitCommand(terminal),
            new InspectCommand(terminal),
            new ClusterCommand(terminal),
            new PredictCommand(terminal),
            new BatchCommand(terminal),
            new SimulateCommand(terminal),
            new EvaluateCommand(terminal),
            new DevicesCommand(terminal),
        };
        HelpWithExample.Install(root);
        return root;
    }
}
