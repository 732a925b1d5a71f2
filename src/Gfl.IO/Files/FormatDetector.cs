using System.IO.Compression;
using Gfl.IO.Formats;
using Gfl.IO.Stores;

namespace Gfl.IO.Files;

/// <summary>Tells a file's format by its first bytes, and by its name where those say nothing.</summary>
internal static class FormatDetector
{
    private const int HeadBytes = 64;

    public static DataFile Open(string path, ReadContext context) =>
        InputFile.Guard(path, () => Directory.Exists(path) ? OpenFolder(path, context) : OpenFile(path, context));

    private static DataFile OpenFolder(string path, ReadContext context)
    {
        if (ZarrMetadata.IsIn(path))
        {
            string table = SpatialDataStore.TableIn(path) ?? path;
            return StoreFile.Open(new ZarrStore(table, context.Reading.Cancellation), context);
        }

        if (UnsupportedFormats.OfFolder(path) is string cause)
        {
            throw InputFile.Error(path, cause);
        }

        string[] shapefiles = ZippedShapeFile.Layers(Directory.GetFiles(path));
        string advice = shapefiles.Length > 0 ? ". For a shapefile, name the .shp" : "";
        string member = TenXPaths.MatrixIn(path)
            ?? TenXPaths.PositionsIn(path)
            ?? throw new InputException(
                $"{path} is a folder, but neither a Zarr store nor one that 10x Genomics' tools wrote{advice}"
            );
        context.Reading.Decide(new Decision(path, "file", member, "it has the usual name", "the file's own path"));
        return OpenFile(member, context);
    }

    private static DataFile OpenFile(string path, ReadContext context)
    {
        byte[] head = InputFile.Head(path, HeadBytes);
        return OpenBinary(path, head, context) ?? OpenText(path, head, context);
    }

    /// <summary>Null if the file is in none of the binary formats.</summary>
    private static DataFile? OpenBinary(string path, ReadOnlySpan<byte> head, ReadContext context)
    {
        string extension = ExtensionOf(path);
        bool isNamedAsBinary =
            extension is ".npy" or ".npz" or ".h5ad" or ".h5" or ".xlsx" or ".parquet" or ".shp" or ".gpkg";
        return head switch
        {
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => new NpyFile(path, context),
            _ when head.StartsWith(Hdf5Store.Signature) => OpenHdf5(path, context),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < (byte)' ', ..] => new ParquetFile(path, context),
            [(byte)'P', (byte)'K', 3, 4, ..] => OpenZip(path, extension, context),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => new ExcelFile(path, context),
            _ when head.StartsWith("SQLite format 3\0"u8) => new GeoPackageFile(path, context),
            _ when UnsupportedFormats.OfFile(extension, head) is string cause => throw InputFile.Error(path, cause),
            [0, 0, 0x27, 0x0A, ..] => new ShapeFile(path, context),
            _ when extension is ".h5ad" or ".h5" && Hdf5Store.FollowsUserBlock(path, context.Reading.Cancellation) =>
                OpenHdf5(path, context),
            _ when isNamedAsBinary => throw InputFile.Error(path, $"it does not begin as a {extension} file does"),
            _ => null,
        };
    }

    private static DataFile OpenHdf5(string path, ReadContext context) =>
        StoreFile.Open(new Hdf5Store(path, context.Reading.Cancellation), context);

    private static DataFile OpenZip(string path, string extension, ReadContext context)
    {
        using var zip = new ZipArchive(InputFile.OpenSeekable(path, context.Reading.Cancellation));
        string[] members = [.. zip.Entries.Select(entry => entry.FullName)];
        return extension switch
        {
            ".npz" when members.Contains(LabelledNpzFile.Mark) => new LabelledNpzFile(path, context),
            ".npz" => new NpzFile(path, context),
            _ when members.Contains("[Content_Types].xml") => new ExcelFile(path, context),
            _ when ZippedShapeFile.Layers(members).Length > 0 => new ZippedShapeFile(path, members, context),
            _ => throw InputFile.Error(path, UnsupportedFormats.OfZip(extension, members)),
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
            _ when TenXPaths.BarcodesBeside(path) is not null => new TenXMatrixFile(path, context),
            _ when isMatrixMarket => new MatrixMarketFile(path, context),
            _ when CellSegmentationFile.HasItsName(path) => new CellSegmentationFile(path, context),
            _ when isJson => new GeoJsonFile(path, context),
            _ when isXml => new GraphMlFile(path, context),
            ".gml" => new GmlFile(path, context),
            ".gal" => new GalFile(path, context),
            ".gwt" or ".kwt" => new GwtFile(path, holdsKernel: extension == ".kwt", context),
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
