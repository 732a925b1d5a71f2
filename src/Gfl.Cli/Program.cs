using System.CommandLine;
using System.Runtime.InteropServices;
using Gfl.Cli.Commands;
using Gfl.Cli.Messages;

namespace Gfl.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

internal static class Program
{
    public static int Run(string[] args, Terminal terminal)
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
        GflCommand.ShowExamplesInHelp(root);
        try
        {
            return Parsing
                .Strictly(root, args.Length == 0 ? ["--help"] : args)
                .Invoke(
                    new()
                    {
                        Output = terminal.Out,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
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
        return Run(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected, interrupt.Token));

        // The first signal asks for a clean stop, and a second ends the process at once.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !interrupt.IsCancellationRequested;
            interrupt.Cancel();
        }
    }
}
