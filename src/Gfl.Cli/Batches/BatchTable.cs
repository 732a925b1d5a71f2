using Gfl.Cli.Messages;
using Gfl.Cli.Output;
using Gfl.IO.Text;

namespace Gfl.Cli.Batches;

/// <summary>batch.csv: how every row ended, whichever run or rank fitted it.</summary>
internal sealed class BatchTable
{
    public const string FileName = "batch.csv";

    private readonly OutputFolder folder;
    private readonly List<Entry> entries;

    public BatchTable(OutputFolder folder, List<BatchRow> rows)
    {
        this.folder = folder;
        entries = rows.ConvertAll(row => new Entry(row, RecordOf(row)));
    }

    public bool AllAreDone => entries.TrueForAll(entry => entry.Record.IsDone);

    public void Write()
    {
        folder.Stage(FileName, WriteCsv);
        folder.Commit();
    }

    /// <summary>Prints each failure, and then the counts.</summary>
    /// <param name="terminal">Gets the lines.</param>
    /// <param name="rowsRun">By this run, on all ranks.</param>
    public void Print(Terminal terminal, int rowsRun)
    {
        List<Entry> failures = entries.FindAll(entry => !entry.Record.IsDone);
        foreach (Entry failure in failures)
        {
            terminal.Error.WriteLine(Phrase.Printable($"gfl: error: {failure.Row.Name}: {failure.Record.Message}"));
        }

        int done = entries.Count - failures.Count;
        int doneEarlier = entries.Count(entry => entry.Row.CanRun) - rowsRun;
        string counts = $"{done} done ({doneEarlier} of them earlier), {failures.Count} failed.";
        terminal.Out.WriteLine($"{counts} The table is {folder.PathOf(FileName)}.");
    }

    private BatchRecord RecordOf(BatchRow row)
    {
        if (row.Problem is not null)
        {
            return BatchRecord.Failed(row.Problem);
        }

        return BatchRecord.Read(folder.PathOf(row.Name)) ?? BatchRecord.Failed("its folder could not be written");
    }

    private void WriteCsv(Stream stream)
    {
        using var csv = new CsvWriter(stream, ["name", .. BatchRecord.Columns]);
        foreach (Entry entry in entries)
        {
            csv.TextRow([entry.Row.Name, .. entry.Record.Cells]);
        }
    }

    private sealed record Entry(BatchRow Row, BatchRecord Record);
}
