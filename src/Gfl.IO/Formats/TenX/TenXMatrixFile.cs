using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Matrices;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>10x Genomics' matrix.mtx of genes by cells, with the barcodes and features beside it.</summary>
internal sealed class TenXMatrixFile(string path, ReadContext context) : DataFile(path, context)
{
    public override bool HasOwnCoordinates => true;

    public override TableSource OpenTable(EdgeSet? graph)
    {
        // A line of features has an id, and may go on to a name and a kind.
        string[][] lines = ReadLines(
            TenXPaths.FeaturesBeside(Path) ?? throw Error("there is no features.tsv or genes.tsv beside it")
        );
        var features = new TenXFeatures(
            Barcodes: Array.ConvertAll(ReadLines(TenXPaths.BarcodesBeside(Path)!), cells => cells[0]),
            Ids: Array.ConvertAll(lines, cells => cells[0]),
            Symbols: Array.ConvertAll(lines, cells => cells.ElementAtOrDefault(1) ?? cells[0]),
            Kinds: Array.ConvertAll(lines, cells => cells.ElementAtOrDefault(2) ?? "")
        );
        SparseEntries matrix = MatrixMarketReader.Read(Path, Reading);

        // A matrix that was saved again from AnnData has the cells in its rows.
        bool hasCellsInRows = matrix.Rows == features.Barcodes.Length && matrix.Rows != features.Ids.Length;
        var shape = hasCellsInRows
            ? new MatrixShape(matrix.Columns, matrix.Rows)
            : new MatrixShape(matrix.Rows, matrix.Columns);
        features.RequireShape(Path, shape);
        return features.ToSource(Path, matrix.ToTable(transpose: !hasCellsInRows, features.Ids), Context);
    }

    public override CoordinateSource? OpenCoordinates() =>
        OpenCoordinatesIn(TenXPaths.PositionsBeside(Path))?.OnSlides(SpaceRangerImages.Beside(Path, Context));

    /// <summary>[line][cell].</summary>
    private string[][] ReadLines(string file)
    {
        string[] lines = TextFile.ReadAll(file, Reading).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(lines, line => line.Split('\t'));
    }
}
