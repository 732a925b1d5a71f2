using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Gfl.Tests;

public sealed record Outcome(int Code, string Out, string Error)
{
    public Outcome Succeeded()
    {
        Assert.True(Code == 0, Error);
        return this;
    }

    /// <summary>Exit code 2, and a last line that has every given part.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(Code == 2, $"exit {Code}: {Error}");
        var message = Assert.Single(Error.Split('\n'), line =>
            line.StartsWith("gfl: error: ", StringComparison.Ordinal)
        );
        Assert.All(parts, part => Assert.Contains(part, message));
        Assert.DoesNotContain("   at ", Error);
    }
}

/// <summary>A temporary folder to run gfl in. In arguments, a leading @ stands for the folder.</summary>
public abstract class Workspace : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("gfl-test-").FullName;

    public static string Repository { get; } = FindRepository();

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>A file of the real data kept beside the repository. The test is skipped without it.</summary>
    public static string Shared(string name)
    {
        var path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", name));
        Skip.IfNot(Path.Exists(path), $"{path} is absent");
        return path;
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return At(name);
    }

    protected JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(At(name)))!;

    /// <summary>The data that the report in a folder carries.</summary>
    protected JsonNode Report(string folder = "out")
    {
        string page = File.ReadAllText(At($"{folder}/report.html"));
        var packed = Convert.FromBase64String(page.Split("application/octet-stream\">")[1].Split("</script>")[0]);
        using var json = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonNode.Parse(json)!;
    }

    protected string[] Arguments(string commandLine, string[] more) =>
        [
            .. commandLine
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.StartsWith('@') ? At(word[1..]) : word),
            .. more,
        ];

    protected Outcome Gfl(string commandLine, params string[] more)
    {
        using StringWriter output = new(),
            error = new();
        var code = Cli.Program.Run(
            Arguments(commandLine, more),
            new(output, error, Interactive: false, CancellationToken.None)
        );
        return new(code, output.ToString(), error.ToString());
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Gfl.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
