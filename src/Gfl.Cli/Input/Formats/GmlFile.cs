using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>A graph in the Graph Modelling Language.</summary>
internal sealed class GmlFile(string path, ReadContext context) : PropertyGraphFile(path, context)
{
    protected override string NameProperty(IEnumerable<string> ids) => "label";

    protected override PropertyGraph Parse() => TextFile.Read(Path, Context.Warnings, GmlReader.Read);
}
