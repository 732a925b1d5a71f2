using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Input.Tables;

namespace Gfl.Cli.Input.Formats;

/// <summary>One NumPy array, which can be attributes, an adjacency matrix or coordinates.</summary>
internal sealed class NpyFile(string path, ReadContext context) : DataFile(path, context)
{
    public override TableWithIds ReadTable(TableRequest request)
    {
        AttributeTable values = WithArray(array => array.ReadTable(request.Transpose));
        return TableWithIds.OfMatrix(Path, ids: null, values, request);
    }

    public override EdgeSet ReadEdges() => WithArray(array => array.ReadMatrix().ToEdges());

    public override Places ReadPlaces(NodeIds? knownIds)
    {
        AttributeTable values = WithArray(array => array.ReadTable(transpose: false));
        return Places.Of(new TableWithIds(Path, Ids: null, values));
    }

    private T WithArray<T>(Func<NumpyArray, T> read)
    {
        return InputFile.Guard(Path, () =>
        {
            using var array = new NumpyArray(Path, InputFile.Open(Path));
            return read(array);
        });
    }
}
