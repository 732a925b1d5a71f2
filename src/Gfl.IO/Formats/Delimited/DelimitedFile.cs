using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>CSV and its relatives.</summary>
internal sealed class DelimitedFile(string path, ReadContext context) : TabularFile(path, context)
{
    public override EdgeSet? ReadEdges() =>
        TextFile.Read(Path, Reading, file => NetworkxEdgeList.TryRead(file, Request.Options, Reading))
        ?? base.ReadEdges();

    protected override T WithRows<T>(string part, Func<Rows, T> read) => Rows.ReadText(Path, Reading, read);
}
