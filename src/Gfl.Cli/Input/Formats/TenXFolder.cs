using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>10x Genomics' matrix.mtx of genes by cells, with the barcodes and features beside it.</summary>
internal sealed class TenXFolder(string path, ReadContext context) : DataFile(path, context)
{
    /// <summary>The folder, given it or its matrix, or null if this is not one.</summary>
    public static string? Find(string path)
    {
        string? folder =
            Directory.Exists(path) ? path
            : System.IO.Path.GetFileName(path) is "matrix.mtx" or "matrix.mtx.gz"
                ? System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))
            : null;
        return
            folder is not null && Member(folder, "matrix.mtx") is not null && Member(folder, "barcodes.tsv") is not null
            ? folder
            : null;
    }

    public override TableWithIds ReadTable(TableRequest request)
    {
        string[][] barcodes = Lines(Member(Path, "barcodes.tsv")!);
        string[][] features = Lines(
            Member(Path, "features.tsv")
                ?? Member(Path, "genes.tsv")
                ?? throw Error("there is no features.tsv or genes.tsv")
        );
        SparseEntries matrix = new MatrixMarketFile(Member(Path, "matrix.mtx")!, Context).ReadMatrix();
        if (matrix.Rows != features.Length || matrix.Columns != barcodes.Length)
        {
            throw Error(
                $"the matrix is {matrix.Rows} by {matrix.Columns}, but there are {features.Length} features and {barcodes.Length} barcodes"
            );
        }

        AttributeTable table = matrix.ToTable(
            transpose: true,
            features.Select(feature => feature[Math.Min(1, feature.Length - 1)])
        );
        int[] genes =
        [
            .. Enumerable
                .Range(0, features.Length)
                .Where(feature => features[feature] is [_, _, "Gene Expression", ..]),
        ];
        if (genes.Length > 0 && genes.Length < features.Length && request.Columns.Length == 0)
        {
            Context.Warnings.Add(
                $"{Path}: {features.Length - genes.Length} features that are not gene expression were left out."
            );
            table = TableShapes.Select(table, genes);
        }

        return TableWithIds.OfMatrix(Path, NodeIds.Of(Path, barcodes.Select(barcode => barcode[0])), table, request);
    }

    private static string? Member(string folder, string name) =>
        new[] { name, $"{name}.gz" }.Select(file => System.IO.Path.Combine(folder, file)).FirstOrDefault(File.Exists);

    private string[][] Lines(string member) =>
        Array.ConvertAll(
            TextFile.ReadAll(member, Context.Warnings).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
            line => line.Split('\t')
        );
}
