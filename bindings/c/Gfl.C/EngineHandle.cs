namespace Gfl.C;

/// <summary>gfl_engine: an engine, with the means to watch and to stop its job.</summary>
internal sealed class EngineHandle : IDisposable
{
    private readonly Engine engine;
    private readonly OwnedMemory memory = new();

    /// <summary>Null while idle. It is never disposed of, since another thread may be cancelling it.</summary>
    private CancellationTokenSource? job;

    public EngineHandle(int threads)
    {
        engine = new Engine(Device.Cpu, threads);
        Description = memory.Copy($"{engine.Description}; not cuda, because that needs the .NET API");
    }

    public nint Description { get; }

    public ProgressCallback? Progress { get; set; }

    public ResultHandle Fit(Data data, FitOptions options) =>
        Run(source =>
        {
            AttributeTable attributes = data.BorrowAttributes();
            IProgress<FitProgress>? progress = Progress?.Cancelling(source);
            return ResultHandle.Of(
                engine.Fit(data.CopyGraph(), attributes, options, progress, cancellation: source.Token)
            );
        });

    public ResultHandle Recluster(Model model, FitOptions options) =>
        Run(source => ResultHandle.Of(engine.Recluster(model, options, source.Token)));

    public ResultHandle Predict(Model model, Data data) =>
        Run(source =>
            ResultHandle.Of(engine.Predict(model, data.BorrowAttributes(), data.CopyGraph(), source.Token), model)
        );

    public void Cancel() => Volatile.Read(ref job)?.Cancel();

    /// <summary>The engine stays busy from then on, so that a job that comes too late is refused.</summary>
    public void Dispose()
    {
        BeginJob();
        engine.Dispose();
        memory.Dispose();
    }

    private CancellationTokenSource BeginJob()
    {
        var source = new CancellationTokenSource();
        bool wasIdle = Interlocked.CompareExchange(ref job, source, null) is null;
        return wasIdle
            ? source
            : throw new StatusException(Status.Misuse, "the engine is busy. Use one engine for each thread");
    }

    private ResultHandle Run(Func<CancellationTokenSource, ResultHandle> work)
    {
        CancellationTokenSource source = BeginJob();
        try
        {
            return work(source);
        }
        finally
        {
            Volatile.Write(ref job, null);
        }
    }
}
