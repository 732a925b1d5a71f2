using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Formats;

/// <summary>A matrix in NIST's Matrix Market format, which can be attributes or an adjacency matrix.</summary>
internal sealed class MatrixMarketFile(string path, ReadContext context) : DataFile(path, context)
{
    public override TableWithIds ReadTable(TableRequest request) =>
        TableWithIds.OfMatrix(Path, ids: null, ReadMatrix().ToTable(request.Transpose), request);

    public override EdgeSet ReadEdges() => ReadMatrix().ToEdges();

    private SparseEntries ReadMatrix() => MatrixMarketReader.Read(Path, Context.Warnings, Context.Cancellation);
}
