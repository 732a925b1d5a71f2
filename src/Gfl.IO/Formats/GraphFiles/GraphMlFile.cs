using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>A graph in GraphML.</summary>
internal sealed class GraphMlFile(string path, ReadContext context) : PropertyGraphFile(path, context)
{
    /// <summary>igraph numbers its nodes n0, n1, ...</summary>
    private bool IsNumberedByIgraph => TextOfNodes(Id).Index().All(id => id.Item == $"n{id.Index}");

    protected override KeyKind? KindOf(string column) =>
        column switch
        {
            Id => IsNumberedByIgraph ? KeyKind.Numbering : KeyKind.Declared,
            _ => null,
        };

    protected override PropertyGraph Parse() => WithLibrary("GraphML", () => GraphMlReader.Read(Path, Reading));
}
