namespace Gfl.Admm.Fitting;

/// <summary>Work on a thread of its own, which can be asked to stop early.</summary>
internal sealed class BackgroundWork : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task task;

    public BackgroundWork(Action<CancellationToken> work) =>
        task = Task.Factory.StartNew(() => work(stop.Token), TaskCreationOptions.LongRunning);

    public void Stop() => stop.Cancel();

    /// <summary>Throws what the work threw.</summary>
    public void Wait() => task.GetAwaiter().GetResult();

    /// <summary>After the wait.</summary>
    public void Dispose() => stop.Dispose();
}
