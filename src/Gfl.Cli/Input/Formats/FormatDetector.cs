using Gfl.Cli.Input.Files;

namespace Gfl.Cli.Input.Formats;

/// <summary>Tells a file's format by its first bytes, and by its name where those say nothing.</summary>
internal static class FormatDetector
{
    private const int HeadBytes = 64;

    public static DataFile Open(string path, ReadContext context)
    {
        if (TenXFolder.Find(path) is string folder)
        {
            return new TenXFolder(folder, context);
        }

        byte[] head = InputFile.Head(path, HeadBytes);
        return OpenBinary(path, head, context) ?? OpenText(path, head, context);
    }

    /// <summary>Null if the file is in none of the binary formats.</summary>
    private static DataFile? OpenBinary(string path, ReadOnlySpan<byte> head, ReadContext context)
    {
        string extension = ExtensionOf(path);
        bool isZip = head is [(byte)'P', (byte)'K', 3, 4, ..];
        bool isOldOffice = head is [0xD0, 0xCF, 0x11, 0xE0, ..];
        bool isNamedAsBinary = extension is ".npy" or ".npz" or ".h5ad" or ".xlsx" or ".parquet" or ".shp";
        return head switch
        {
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => new NpyFile(path, context),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => new AnnDataFile(path, context),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < (byte)' ', ..] => new ParquetFile(path, context),
            [0, 0, 0x27, 0x0A, ..] => new ShapeFile(path, context),
            _ when isZip && extension == ".npz" => new NpzFile(path, context),
            _ when (isZip || isOldOffice) && extension != ".zip" => new ExcelFile(path, context),
            _ when isNamedAsBinary => throw InputFile.Error(path, $"it does not begin as a {extension} file does"),
            _ => null,
        };
    }

    private static DataFile OpenText(string path, ReadOnlySpan<byte> head, ReadContext context)
    {
        string extension = ExtensionOf(path);
        ReadOnlySpan<byte> text = SkipToText(head);
        bool isMatrixMarket = extension == ".mtx" || text.StartsWith("%%MatrixMarket"u8);
        bool isJson = extension is ".geojson" or ".json" || text.StartsWith("{\""u8);
        bool isXml = extension == ".graphml" || text.StartsWith("<?xml"u8) || text.StartsWith("<graphml"u8);
        return extension switch
        {
            _ when isMatrixMarket => new MatrixMarketFile(path, context),
            _ when isJson => new GeoJsonFile(path, context),
            _ when isXml => new GraphMlFile(path, context),
            ".gml" => new GmlFile(path, context),
            ".gal" => new GalFile(path, context),
            ".gwt" => new GwtFile(path, context),
            _ => new DelimitedFile(path, context),
        };
    }

    /// <summary>In lower case, and looking past .gz.</summary>
    private static string ExtensionOf(string path)
    {
        const string Gzip = ".gz";
        string unpacked = path.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase) ? path[..^Gzip.Length] : path;
        return Path.GetExtension(unpacked).ToLowerInvariant();
    }

    private static ReadOnlySpan<byte> SkipToText(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> byteOrderMark = "\uFEFF"u8;
        ReadOnlySpan<byte> text = head.StartsWith(byteOrderMark) ? head[byteOrderMark.Length..] : head;
        return text.TrimStart(" \t\r\n"u8);
    }
}
