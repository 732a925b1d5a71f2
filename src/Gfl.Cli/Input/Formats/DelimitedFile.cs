using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Formats;

/// <summary>CSV and its relatives.</summary>
internal sealed class DelimitedFile(string path, ReadContext context) : TabularFile(path, context)
{
    protected override T WithRows<T>(Func<Rows, T> read) =>
        Rows.ReadText(Path, Context.Warnings, read, Context.Cancellation);
}
