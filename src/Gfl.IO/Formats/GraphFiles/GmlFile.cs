using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>A graph in the Graph Modelling Language.</summary>
internal sealed class GmlFile(string path, ReadContext context) : PropertyGraphFile(path, context)
{
    private const string Label = "label";

    /// <summary>
    /// The ids are the writer's numbering. networkx keeps the names in label, which others use for classes.
    /// </summary>
    protected override KeyKind? KindOf(string column) =>
        column switch
        {
            Id => KeyKind.Numbering,
            Label when KeyColumn.Declared(Label, [.. TextOfNodes(Label)]).IsUsable => KeyKind.Declared,
            _ => null,
        };

    protected override PropertyGraph Parse() => TextFile.Read(Path, Reading, GmlReader.Read);
}
