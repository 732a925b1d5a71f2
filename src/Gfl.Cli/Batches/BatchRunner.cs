using System.Collections.Concurrent;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.Cli.Results;

namespace Gfl.Cli.Batches;

/// <summary>Fits rows, and leaves a record in the folder of each. A row that fails stops no other.</summary>
/// <param name="root">Holds a folder for each row.</param>
/// <param name="newFitter">Called by each thread that takes rows.</param>
/// <param name="progress">Gets a line for each row that is done.</param>
internal sealed class BatchRunner(string root, Func<IRowFitter> newFitter, TextWriter progress)
{
    /// <summary>Input of more than this is fitted alone, on all threads, so that memory holds one such fit.</summary>
    private const long LargeBytes = 20_000_000;

    /// <summary>This rank's share of the rows, less those that cannot run or were finished earlier.</summary>
    public List<BatchRow> Pending(List<BatchRow> rows, IShards? ranks)
    {
        int firstRow = ranks?.Index ?? 0;
        int rowStep = ranks?.Count ?? 1;
        List<BatchRow> pending = [];
        for (int index = firstRow; index < rows.Count; index += rowStep)
        {
            BatchRow row = rows[index];
            if (row.CanRun && !BatchRecord.IsFinished(FolderOf(row), row))
            {
                pending.Add(row);
            }
        }

        return pending;
    }

    /// <summary>
    /// Unless another device is asked for, small rows run side by side on a CPU thread each. The rest take turns on
    /// the engine, and so do those of the paper preset, which are long at any size, where a GPU may take them.
    /// </summary>
    public void Run(List<BatchRow> rows, Engine engine, Device asked, int threads)
    {
        bool paperMayUseGpu = asked == Device.Auto && rows.Exists(row => row.UsesPaperPreset) && HasGpu();
        var small = new ConcurrentQueue<BatchRow>();
        var large = new ConcurrentQueue<BatchRow>();
        foreach (BatchRow row in rows)
        {
            bool isLarge = row.InputBytes() > LargeBytes || (paperMayUseGpu && row.UsesPaperPreset);
            ConcurrentQueue<BatchRow> queue = isLarge ? large : small;
            queue.Enqueue(row);
        }

        using var committer = new BatchCommitter(root);
        int workers = asked is Device.Auto or Device.Cpu ? Math.Min(threads, small.Count) : 1;
        if (workers > 1)
        {
            RunSideBySide(small, workers, committer);
        }
        else
        {
            RunInTurn(small, engine, committer);
        }

        RunInTurn(large, engine, committer);
    }

    private static bool HasGpu()
    {
        try
        {
            new Engine(Device.Cuda).Dispose();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private string FolderOf(BatchRow row) => Path.Combine(root, row.Name);

    private void RunSideBySide(ConcurrentQueue<BatchRow> queue, int workers, BatchCommitter committer)
    {
        var tasks = new Task[workers];
        for (int worker = 0; worker < workers; worker++)
        {
            tasks[worker] = new Task(Work, TaskCreationOptions.LongRunning);
            tasks[worker].Start(TaskScheduler.Default);
        }

        // Task.WaitAll would hide an interruption inside an AggregateException.
        Task.WhenAll(tasks).GetAwaiter().GetResult();

        void Work()
        {
            using var engine = new Engine(Device.Cpu, threads: 1);
            RunInTurn(queue, engine, committer);
        }
    }

    private void RunInTurn(ConcurrentQueue<BatchRow> queue, Engine engine, BatchCommitter committer)
    {
        IRowFitter fitter = newFitter();
        while (queue.TryDequeue(out BatchRow? row))
        {
            Fit(fitter, row, engine, committer);
        }
    }

    /// <summary>A row is reported only when its results are safe.</summary>
    private void Fit(IRowFitter fitter, BatchRow row, Engine engine, BatchCommitter committer) => Attempt(row, () =>
        {
            // Taken first, so that input that changes during the fit is fitted again.
            string signature = row.Signature();
            BatchRecord.Forget(FolderOf(row));
            (FitRun run, StagedFit files) = fitter.Fit(row, FolderOf(row), engine);
            var record = BatchRecord.Done(signature, run);
            string line = $"{row.Name}: {run.Headline()}";
            committer.Add(isFlushed => Attempt(row, () => Commit(isFlushed)));

            void Commit(bool isFlushed)
            {
                files.Commit(isFlushed);
                record.Write(FolderOf(row));
                progress.WriteLine(line);
            }
        });

    private void Attempt(BatchRow row, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (Failure.IsExpected(error) && error is not OperationCanceledException)
        {
            // A file may stand where the folder should.
            if (!File.Exists(FolderOf(row)))
            {
                BatchRecord.Failed(Failure.Describe(error)).Write(FolderOf(row));
            }
        }
    }
}

/// <summary>Runs fit on the rows of a batch, for one thread.</summary>
internal interface IRowFitter
{
    /// <summary>Stages the results in the folder. A row may ask for another engine than the one offered.</summary>
    (FitRun Run, StagedFit Files) Fit(BatchRow row, string folder, Engine engine);
}
