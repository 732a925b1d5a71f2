using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>The names that go with a 10x Genomics matrix of features by barcodes.</summary>
/// <param name="Barcodes">Of its columns.</param>
/// <param name="Ids">Of its rows.</param>
/// <param name="Symbols">What people call those.</param>
/// <param name="Kinds">Of its rows, or empty in the older formats, which hold only genes.</param>
internal sealed record TenXFeatures(string[] Barcodes, string[] Ids, string[] Symbols, string[] Kinds)
{
    private const string Gene = "Gene Expression";

    public void RequireShape(string path, MatrixShape shape)
    {
        if (shape.Rows != Ids.Length || shape.Columns != Barcodes.Length)
        {
            string listed = $"there are {Ids.Length} features and {Barcodes.Length} barcodes";
            throw InputFile.Error(path, $"the matrix is {shape.Rows} by {shape.Columns}, but {listed}");
        }
    }

    /// <summary>
    /// Unless columns are named, leaves out the other kinds of feature if there are genes beside them.
    /// </summary>
    public TableSource ToSource(string path, AttributeTable values, ReadContext context)
    {
        int[] genes = [.. Enumerable.Range(0, Math.Min(Kinds.Length, Ids.Length)).Where(row => Kinds[row] == Gene)];
        int others = Ids.Length - genes.Length;
        bool keepsGenes = genes.Length > 0 && others > 0 && !context.Request.Table.NamesColumns;
        if (keepsGenes)
        {
            context.Reading.Notices.Add(
                Notice.Note("other-features", $"{path}: {others} features that are not gene expression were left out.")
            );
        }

        var table = new NodeTable(path, keepsGenes ? TableShapes.Select(values, genes) : values)
        {
            Symbols = GeneSymbols.ById(Ids, Symbols),
        };
        return TableSource.Of(table, KeyColumn.Declared("barcode", Barcodes));
    }
}
