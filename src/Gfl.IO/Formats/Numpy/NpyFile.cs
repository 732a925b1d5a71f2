using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Matrices;

namespace Gfl.IO.Formats;

/// <summary>One NumPy array, which can be attributes, a graph or coordinates.</summary>
internal sealed class NpyFile(string path, ReadContext context) : ArrayFile(path, context)
{
    public override EdgeSet ReadEdges() =>
        EdgeTable.OfArray(Path, WithArray(array => array.ReadMatrix()), named: null, weights: null, Context);

    protected override AttributeTable ReadTable(Role role, bool transpose) =>
        WithArray(array => array.ReadTable(transpose));

    private T WithArray<T>(Func<NumpyArray, T> read)
    {
        return InputFile.Guard(Path, () =>
        {
            using var array = new NumpyArray(Path, InputFile.Open(Path));
            return read(array);
        });
    }
}
