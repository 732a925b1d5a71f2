using System.CommandLine;
using System.Runtime.InteropServices;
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

    private static int Main(string[] args)
    {
        using var interrupt = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        var terminal = new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected, interrupt.Token);
        return Run(args, terminal);

        // The first signal asks for a clean stop, and a second ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !interrupt.IsCancellationRequested;
            interrupt.Cancel();
        }
    }

    private static RootCommand CreateCommands(Terminal terminal)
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
