using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>An input file, which may hold attributes, edges, places, or several. What it lacks is null.</summary>
internal abstract class DataFile(string path, ReadContext context)
{
    public string Path => path;

    /// <summary>Whether its edges belong to its own table, so that it needs no --graph.</summary>
    public virtual bool IsSelfContained => false;

    protected ReadContext Context => context;

    /// <summary>Whether this is the file that --attributes names.</summary>
    protected bool HoldsTheAttributes => path == context.Request.Attributes;

    public virtual TableWithIds? ReadTable(TableRequest request) => null;

    public virtual EdgeSet? ReadEdges() => null;

    /// <param name="knownIds">The table's ids, which help to find the id column.</param>
    public virtual Places? ReadPlaces(NodeIds? knownIds) => null;

    protected InputException Error(string cause, long line = 0) => InputFile.Error(path, line, cause);

    protected Rows RowsOf(IRowSource source) => new(source, context.Warnings, context.Cancellation);

    /// <summary>A library may throw anything at a damaged file.</summary>
    protected T WithLibrary<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            string detail = error.GetBaseException().Message;
            throw Error($"it is damaged, or not a kind of {format} that is read here: {detail}");
        }
    }
}
