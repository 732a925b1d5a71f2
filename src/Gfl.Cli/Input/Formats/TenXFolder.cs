using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>10x Genomics' matrix.mtx of genes by cells, with the barcodes and features beside it.</summary>
internal sealed class TenXFolder(string path, ReadContext context) : DataFile(path, context)
{
    private const string MatrixFile = "matrix.mtx";
    private const string BarcodeFile = "barcodes.tsv";

    /// <summary>The folder, given it or its matrix, or null if this is not one.</summary>
    public static string? Find(string path)
    {
        string? folder = Directory.Exists(path) ? path : FolderOfMatrix(path);
        if (folder is null)
        {
            return null;
        }

        bool hasMembers = Member(folder, MatrixFile) is not null && Member(folder, BarcodeFile) is not null;
        return hasMembers ? folder : null;
    }

    public override TableWithIds ReadTable(TableRequest request)
    {
        string[] barcodes = Array.ConvertAll(ReadLines(Member(Path, BarcodeFile)!), cells => cells[0]);
        Feature[] features = ReadFeatures();
        SparseEntries matrix = MatrixMarketReader.Read(
            Member(Path, MatrixFile)!,
            Context.Warnings,
            Context.Cancellation
        );
        if (matrix.Rows != features.Length || matrix.Columns != barcodes.Length)
        {
            string listed = $"there are {features.Length} features and {barcodes.Length} barcodes";
            throw Error($"the matrix is {matrix.Rows} by {matrix.Columns}, but {listed}");
        }

        AttributeTable values = matrix.ToTable(transpose: true, features.Select(feature => feature.Name));
        if (!request.NamesColumns)
        {
            values = KeepGenes(values, features);
        }

        return TableWithIds.OfMatrix(Path, NodeIds.Of(Path, barcodes), values, request);
    }

    private static string? FolderOfMatrix(string path)
    {
        bool isMatrix = System.IO.Path.GetFileName(path) is MatrixFile or $"{MatrixFile}.gz";
        return isMatrix ? System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path)) : null;
    }

    /// <summary>The path of a file in the folder, gzipped or not, or null if there is none.</summary>
    private static string? Member(string folder, string name)
    {
        string plain = System.IO.Path.Combine(folder, name);
        return Array.Find([plain, $"{plain}.gz"], File.Exists);
    }

    /// <summary>A line has an id, and may go on to a name and a kind.</summary>
    private static Feature ParseFeature(string[] cells)
    {
        string name = cells.Length > 1 ? cells[1] : cells[0];
        return new Feature(name, IsGene: cells is [_, _, "Gene Expression", ..]);
    }

    private Feature[] ReadFeatures()
    {
        string? file = Member(Path, "features.tsv") ?? Member(Path, "genes.tsv");
        if (file is null)
        {
            throw Error("there is no features.tsv or genes.tsv");
        }

        return Array.ConvertAll(ReadLines(file), ParseFeature);
    }

    /// <summary>Leaves out the other kinds of feature, if there are genes beside them.</summary>
    private AttributeTable KeepGenes(AttributeTable values, Feature[] features)
    {
        int[] genes = [.. Enumerable.Range(0, features.Length).Where(column => features[column].IsGene)];
        int others = features.Length - genes.Length;
        if (genes.Length == 0 || others == 0)
        {
            return values;
        }

        Context.Warnings.Add($"{Path}: {others} features that are not gene expression were left out.");
        return TableShapes.Select(values, genes);
    }

    /// <summary>[line][cell].</summary>
    private string[][] ReadLines(string file)
    {
        string text = TextFile.ReadAll(file, Context.Warnings);
        string[] lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(lines, line => line.Split('\t'));
    }

    private sealed record Feature(string Name, bool IsGene);
}
