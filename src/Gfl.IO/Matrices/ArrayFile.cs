using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Matrices;

/// <summary>Bare numbers, without ids or names.</summary>
internal abstract class ArrayFile(string path, ReadContext context) : DataFile(path, context)
{
    public override TableSource OpenTable(EdgeSet? graph)
    {
        string answer = Request.Options.Transpose ? "in columns" : "in rows";
        string reason = Request.Options.Transpose ? Decision.AsAsked : "that is the usual way";
        Reading.Decide(new Decision(Path, "nodes", answer, reason, "LoadOptions.Transpose"));
        return Open(Role.Attributes, Request.Options.Transpose);
    }

    public override CoordinateSource OpenCoordinates() => new(Open(Role.Coordinates, transpose: false));

    protected abstract AttributeTable ReadTable(Role role, bool transpose);

    private TableSource Open(Role role, bool transpose) =>
        TableSource.Of(new NodeTable(Path, ReadTable(role, transpose))) with
        {
            Origin = Path,
        };
}
