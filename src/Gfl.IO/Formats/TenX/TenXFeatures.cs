using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>The names that go with a 10x Genomics matrix of features by barcodes.</summary>
/// <param name="Barcodes">Of its columns.</param>
/// <param name="Names">Of its rows: the gene symbols.</param>
/// <param name="Kinds">Of its rows, or empty in the older formats, which hold only genes.</param>
internal sealed record TenXFeatures(string[] Barcodes, string[] Names, string[] Kinds)
{
    private const string Gene = "Gene Expression";

    public void RequireShape(string path, MatrixShape shape)
    {
        if (shape.Rows != Names.Length || shape.Columns != Barcodes.Length)
        {
            string listed = $"there are {Names.Length} features and {Barcodes.Length} barcodes";
            throw InputFile.Error(path, $"the matrix is {shape.Rows} by {shape.Columns}, but {listed}");
        }
    }

    /// <summary>
    /// Unless columns are named, leaves out the other kinds of feature if there are genes beside them.
    /// </summary>
    public TableSource ToSource(string path, AttributeTable values, ReadContext context)
    {
        int[] genes = [.. Enumerable.Range(0, Math.Min(Kinds.Length, Names.Length)).Where(row => Kinds[row] == Gene)];
        int others = Names.Length - genes.Length;
        bool keepsGenes = genes.Length > 0 && others > 0 && !context.Request.Table.NamesColumns;
        if (keepsGenes)
        {
            context.Reading.Notices.Add(
                Notice.Note("other-features", $"{path}: {others} features that are not gene expression were left out.")
            );
        }

        var table = new NodeTable(path, keepsGenes ? TableShapes.Select(values, genes) : values);
        return TableSource.Of(table, KeyColumn.Declared("barcode", Barcodes));
    }
}
