using System.Collections.Concurrent;
using System.Diagnostics;
using Gfl.Cli.Output;

namespace Gfl.Cli.Batches;

/// <summary>
/// Puts the results of a batch on the disk, on a thread of its own and several rows at a time, so that no fit waits.
/// </summary>
internal sealed class BatchCommitter : IDisposable
{
    /// <summary>A row waits this long for others to share its flush.</summary>
    private const int GroupMilliseconds = 100;

    private readonly BlockingCollection<Action<bool>> waiting = [];
    private readonly string root;
    private readonly Task committing;

    /// <param name="root">Holds the folders of the rows.</param>
    public BatchCommitter(string root)
    {
        this.root = root;
        committing = new Task(CommitAll, TaskCreationOptions.LongRunning);
        committing.Start(TaskScheduler.Default);
    }

    /// <param name="commit">Is told whether the files that were written so far have been flushed.</param>
    public void Add(Action<bool> commit) => waiting.Add(commit);

    /// <summary>Commits the rest, after an interruption too.</summary>
    public void Dispose()
    {
        waiting.CompleteAdding();
        committing.GetAwaiter().GetResult();
        waiting.Dispose();
    }

    private void CommitAll()
    {
        foreach (Action<bool> first in waiting.GetConsumingEnumerable())
        {
            List<Action<bool>> group = [first];
            var clock = Stopwatch.StartNew();
            int MillisecondsLeft() => (int)(GroupMilliseconds - clock.ElapsedMilliseconds);
            while (MillisecondsLeft() is > 0 and int left && waiting.TryTake(out Action<bool>? next, left))
            {
                group.Add(next);
            }

            bool areFlushed = group.Count > 1 && DiskFlush.TryAllBeside(root);
            group.ForEach(commit => commit(areFlushed));
        }
    }
}
