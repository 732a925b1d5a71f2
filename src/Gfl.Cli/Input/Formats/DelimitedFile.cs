namespace Gfl.Cli.Input;

/// <summary>CSV and its relatives.</summary>
internal sealed class DelimitedFile(string path, ReadContext context) : TabularFile(path, context)
{
    public override EdgeSet? ReadEdges() =>
        TextFile.Read(Path, Reading, file => NetworkxEdgeList.TryRead(file, Request.Edges, Reading))
        ?? base.ReadEdges();

    protected override T WithRows<T>(string part, Func<Rows, T> read) => Rows.ReadText(Path, Reading, read);
}
