using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Matrices;

namespace Gfl.IO.Formats;

/// <summary>A matrix in NIST's Matrix Market format, which can be attributes or an adjacency matrix.</summary>
internal sealed class MatrixMarketFile(string path, ReadContext context) : ArrayFile(path, context)
{
    public override EdgeSet ReadEdges() => EdgeTable.OfMatrix(Path, ReadMatrix(), Context);

    protected override AttributeTable ReadTable(Role role, bool transpose) => ReadMatrix().ToTable(transpose);

    private SparseEntries ReadMatrix() => MatrixMarketReader.Read(Path, Reading);
}
