using System.IO.Compression;
using Gfl.Cli.Commands;
using Gfl.IO;
using Gfl.IO.Studies;

namespace Gfl.Tests;

public abstract class InputWorkspace : Workspace
{
    protected static string Fixture(string name) => Path.Combine(Repository, "tests", "Gfl.Tests", "Fixtures", name);

    /// <summary>"id=1,2; id=3,4 | id-id, id-id*weight".</summary>
    internal static string Show(Dataset data) =>
        string.Join("; ", data.Ids.Select((id, row) => $"{id}={string.Join(',', data.Attributes.Dense(row))}"))
        + " | "
        + string.Join(
            ", ",
            data.Graph.EdgeList()
                .Zip(data.Graph.Weights, (edge, weight) =>
                    $"{data.Ids[edge.Source]}-{data.Ids[edge.Target]}{(weight == 1 ? "" : $"*{weight}")}"
                )
        );

    protected void Unpack(string fixture) => ZipFile.ExtractToDirectory(Fixture(fixture), Folder);

    internal Dataset Load(string commandLine, params string[] more)
    {
        var command = new System.CommandLine.RootCommand();
        var flags = new StudyFlags(command);
        var parsed = command.Parse(Arguments(commandLine, more));
        Assert.Empty(parsed.Errors);
        return StudyLoader.Load(flags.Read(parsed), CancellationToken.None);
    }
}
