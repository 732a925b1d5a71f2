using System.Runtime.InteropServices;

namespace Gfl.Cli.Messages;

/// <summary>
/// Ends the process on SIGINT or SIGTERM. The first signal asks for a clean stop. If that does not come soon, as inside
/// a library, or at a second signal, the process is ended where it is. Results are renamed into place, so none is torn.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Message = "gfl: interrupted";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration onInterrupt;
    private readonly PosixSignalRegistration onTerminate;

    public Interruption()
    {
        onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => source.Token;

    public void Stop()
    {
        // A thread of its own, since the pool's may all be busy.
        new Thread(ExitAfterPatience) { IsBackground = true }.Start();
        source.Cancel();
    }

    /// <summary>The source holds no handle, and stays usable for a stop that comes as the run ends.</summary>
    public void Dispose()
    {
        onInterrupt.Dispose();
        onTerminate.Dispose();
    }

    private static void ExitAfterPatience()
    {
        Thread.Sleep(Patience);
        Console.Error.WriteLine(Message);
        Environment.Exit(ExitCode.Interrupted);
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        Stop();
    }
}
