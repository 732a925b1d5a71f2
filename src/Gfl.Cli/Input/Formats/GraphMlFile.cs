using Gfl.Cli.Input.Graphs;

namespace Gfl.Cli.Input.Formats;

/// <summary>A graph in GraphML.</summary>
internal sealed class GraphMlFile(string path, ReadContext context) : PropertyGraphFile(path, context)
{
    /// <summary>igraph numbers its nodes n0, n1, ...</summary>
    protected override string? NameProperty(IEnumerable<string> ids)
    {
        bool numberedByIgraph = ids.Index().All(id => id.Item == $"n{id.Index}");
        return numberedByIgraph ? "name" : null;
    }

    protected override PropertyGraph Parse() => WithLibrary("GraphML", () => GraphMlReader.Read(Path));
}
