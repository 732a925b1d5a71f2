using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Formats;

/// <summary>What every reader of one load shares.</summary>
internal sealed record ReadContext(InputRequest Request, List<string> Warnings, CancellationToken Cancellation);

/// <summary>An input file, which may hold attributes, edges, places, or several of them. Each is null where it has none.</summary>
internal abstract class DataFile(string path, ReadContext context)
{
    public string Path => path;

    /// <summary>Whether its edges belong to its own table, so that it needs no --graph.</summary>
    public virtual bool IsSelfContained => false;

    protected ReadContext Context => context;

    /// <summary>Tells the format by the file's first bytes, and by its name where those say nothing.</summary>
    public static DataFile Open(string path, ReadContext context)
    {
        if (TenXFolder.Find(path) is string folder)
        {
            return new TenXFolder(folder, context);
        }

        ReadOnlySpan<byte> head = InputFile.Head(path, 64);
        ReadOnlySpan<byte> text = (head.StartsWith("\uFEFF"u8) ? head[3..] : head).TrimStart(" \t\r\n"u8);
        string extension = System
            .IO.Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path)
            .ToLowerInvariant();
        return head switch
        {
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => new NumpyFile(path, context, isArchive: false),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => new AnnDataFile(path, context),
            [(byte)'P', (byte)'K', 3, 4, ..] when extension == ".npz" => new NumpyFile(path, context, isArchive: true),
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] when extension != ".zip" => new ExcelFile(
                path,
                context
            ),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..] => new ParquetFile(path, context),
            [0, 0, 0x27, 0x0A, ..] => new ShapeFile(path, context),
            _ when extension is ".npy" or ".npz" or ".h5ad" or ".xlsx" or ".parquet" or ".shp" => throw InputFile.Error(
                path,
                0,
                $"it does not begin as a {extension} file does"
            ),
            _ when extension == ".mtx" || text.StartsWith("%%MatrixMarket"u8) => new MatrixMarketFile(path, context),
            _ when extension is ".geojson" or ".json" || text.StartsWith("{\""u8) => new GeoJsonFile(path, context),
            _ when extension == ".graphml" || text.StartsWith("<?xml"u8) || text.StartsWith("<graphml"u8) =>
                new GraphMlFile(path, context),
            _ when extension == ".gml" => new GmlFile(path, context),
            _ when extension is ".gal" or ".gwt" => new SpatialWeightsFile(path, context, isGal: extension == ".gal"),
            _ => new DelimitedFile(path, context),
        };
    }

    public virtual TableWithIds? ReadTable(TableRequest request) => null;

    public virtual EdgeSet? ReadEdges() => null;

    /// <param name="knownIds">The table's ids, which help to find the id column.</param>
    public virtual Places? ReadPlaces(NodeIds? knownIds) => null;

    protected InputException Error(string cause, long line = 0) => InputFile.Error(path, line, cause);

    /// <summary>A library may throw anything at a damaged file.</summary>
    protected T WithLibrary<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw Error(
                $"it is damaged, or not a kind of {format} that is read here: {error.GetBaseException().Message}"
            );
        }
    }
}
