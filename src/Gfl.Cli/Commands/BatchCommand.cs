using System.Collections.Concurrent;
using System.CommandLine;
using System.Text.Json.Nodes;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.Cli.Parallel;

namespace Gfl.Cli.Commands;

internal sealed class BatchCommand : GflCommand
{
    /// <summary>Input of more than this is fitted alone, on all threads, so that memory holds only one such fit.</summary>
    private const long LargeBytes = 20_000_000;

    private readonly Argument<string> manifest = new("manifest")
    {
        Description = "A table with a row for each fit: a name, and any flags of fit as columns.",
        HelpName = "MANIFEST.csv",
    };
    private readonly Option<string> output;
    private readonly Option<bool> noReport;
    private readonly DeviceFlags device;

    public BatchCommand(Terminal terminal)
        : base("batch", "Run many fits in one process.", "gfl batch manifest.csv --out results --no-report", terminal)
    {
        Add(manifest);
        output = this.Text("--out", "DIR", "Gets a folder for each row, and batch.csv.", required: true);
        device = new(this, "Share the rows among MPI ranks.");
        noReport = this.Switch("--no-report", "Leave out every report.html.");
    }

    protected override int Execute(ParseResult arguments) => device.OnEveryRank(arguments, Terminal, mpi =>
        {
            List<string> warnings = [];
            string path = arguments.GetRequiredValue(manifest),
                root = arguments.GetRequiredValue(output);
            List<BatchRow> rows = Manifest.Read(path, new FitCommand(Terminal), warnings);
            rows = rows.ConvertAll(row =>
                arguments.GetValue(noReport) && !row.Arguments.Contains("--no-report")
                    ? row with
                    {
                        Arguments = [.. row.Arguments, "--no-report"],
                    }
                    : row
            );
            using OutputFolder? folder = mpi?.Index > 0 ? null : new(root, ["batch.csv"], [path]);
            Terminal.Warn(folder is null ? [] : warnings);
            ILookup<bool, BatchRow> large = rows.Where(
                    (row, index) => index % (mpi?.Count ?? 1) == (mpi?.Index ?? 0) && row.Problem is null
                )
                .Where(row => !BatchRecord.IsFinished(Path.Combine(root, row.Name), row))
                .ToLookup(row => row.Bytes > LargeBytes);
            using (Engine shared = device.Open(arguments, mpi))
            {
                int workers =
                    shared.Device == Device.Cpu ? Math.Min(device.Threads(arguments, mpi), large[false].Count()) : 1;
                RunSideBySide(new(workers > 1 ? large[false] : []), workers, root);
                Run(
                    new(workers > 1 ? large[true] : large[false].Concat(large[true])),
                    shared,
                    root,
                    TextWriter.Synchronized(Terminal.Error)
                );
            }

            // The sum also makes the first rank wait until every record is written.
            double[] ran = [large.Sum(group => group.Count())];
            mpi?.Sum(ran);
            return folder is null ? ExitCode.Done : Summarise(folder, rows, (int)ran[0]);
        });

    private void RunSideBySide(ConcurrentQueue<BatchRow> queue, int workers, string root)
    {
        TextWriter log = TextWriter.Synchronized(Terminal.Error);
        Task Work() =>
            Task.Factory.StartNew(
                () =>
                {
                    using var engine = new Engine(Device.Cpu, threads: 1);
                    Run(queue, engine, root, log);
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        Task.WhenAll(Enumerable.Range(0, queue.IsEmpty ? 0 : workers).Select(_ => Work())).GetAwaiter().GetResult();
    }

    private void Run(ConcurrentQueue<BatchRow> queue, Engine engine, string root, TextWriter log)
    {
        var fit = new FitCommand(Terminal.Silent());
        var parser = new RootCommand { fit };
        while (queue.TryDequeue(out BatchRow? row))
        {
            string folder = Path.Combine(root, row.Name);
            JsonObject record;
            try
            {
                BatchRecord.Forget(folder);
                FitRun run = fit.RunRow(Parsing.Strictly(parser, ["fit", .. row.Arguments, "--out", folder]), engine);
                record = BatchRecord.Done(row, run);
                log.WriteLine($"{row.Name}: {run.Headline}");
            }
            catch (Exception error) when (Failure.IsExpected(error) && error is not OperationCanceledException)
            {
                record = BatchRecord.Failed(Failure.Describe(error));
            }

            // A file may stand where the folder should.
            if (!File.Exists(folder))
            {
                BatchRecord.Write(folder, record);
            }
        }
    }

    private int Summarise(OutputFolder folder, List<BatchRow> rows, int ran)
    {
        JsonObject[] records =
        [
            .. rows.Select(row =>
                row.Problem is string problem
                    ? BatchRecord.Failed(problem)
                    : BatchRecord.Read(folder.PathOf(row.Name)) ?? BatchRecord.Failed("its folder could not be written")
            ),
        ];
        folder.Stage("batch.csv", stream =>
        {
            using var csv = new CsvWriter(stream, ["name", .. BatchRecord.Columns]);
            foreach ((BatchRow row, JsonObject record) in rows.Zip(records))
            {
                BatchRecord
                    .Columns.Aggregate(csv.Text(row.Name), (cells, column) =>
                        cells.Text(record[column]?.ToString() ?? "")
                    )
                    .EndRow();
            }
        });
        folder.Commit();
        string[] failures =
        [
            .. rows.Zip(records)
                .Where(pair => (string?)pair.Second["status"] != "done")
                .Select(pair => $"gfl: error: {pair.First.Name}: {pair.Second["message"]}"),
        ];
        Array.ForEach(failures, failure => Terminal.Error.WriteLine(Phrase.Printable(failure)));
        int skipped = rows.Count(row => row.Problem is null) - ran;
        Terminal.Out.WriteLine(
            $"{rows.Count - failures.Length} done ({skipped} of them earlier), {failures.Length} failed. The table is {folder.PathOf("batch.csv")}."
        );
        return failures.Length == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
