namespace Gfl.Cli.Input;

/// <summary>Bare numbers, without ids or names.</summary>
internal abstract class ArrayFile(string path, ReadContext context) : DataFile(path, context)
{
    public override TableSource OpenTable(EdgeSet? graph)
    {
        string answer = Request.Transpose ? "in columns" : "in rows";
        string reason = Request.Transpose ? Decision.AsAsked : "that is the usual way";
        Reading.Decide(new Decision(Path, "nodes", answer, reason, "--transpose"));
        return Open(Role.Attributes, Request.Transpose);
    }

    public override PlaceSource OpenPlaces() => new(Open(Role.Places, transpose: false));

    protected abstract AttributeTable ReadTable(Role role, bool transpose);

    private TableSource Open(Role role, bool transpose) =>
        TableSource.Of(new NodeTable(Path, ReadTable(role, transpose))) with
        {
            Origin = Path,
        };
}
