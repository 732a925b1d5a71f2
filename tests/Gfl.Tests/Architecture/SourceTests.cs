namespace Gfl.Tests.Architecture;

/// <summary>Rules for the text of the C# files under src.</summary>
public class SourceTests
{
    private const int MaxColumns = 120;

    private static readonly string Source = Path.Combine(Workspace.Repository, "src");

    [Fact]
    public void EachFilesNamespaceIsItsProjectAndFirstFolder()
    {
        List<string> misplaced = [];
        foreach (string file in Files())
        {
            IEnumerable<string> folders = file.Split(Path.DirectorySeparatorChar)[..^1].Take(2);
            string expected = $"namespace {string.Join('.', folders.Except(["Api"]))};";
            IEnumerable<string> declared = Lines(file).Where(IsNamespace);
            if (!declared.SequenceEqual([expected]))
            {
                misplaced.Add($"{file} should declare only '{expected}'");
            }
        }

        Violations.AssertNone(misplaced);
    }

    /// <summary>CSharpier leaves strings and comments as long as they are.</summary>
    [Fact]
    public void NoLineIsOver120Columns()
    {
        List<string> tooLong = [];
        foreach (string file in Files())
        {
            foreach ((int index, string line) in Lines(file).Index())
            {
                if (line.Length > MaxColumns)
                {
                    tooLong.Add($"{file}, line {index + 1}: {line.Length} columns");
                }
            }
        }

        Violations.AssertNone(tooLong);
    }

    private static IEnumerable<string> Files()
    {
        string[] paths = Directory.GetFiles(Source, "*.cs", SearchOption.AllDirectories);
        return paths.Select(path => Path.GetRelativePath(Source, path)).Order();
    }

    private static IEnumerable<string> Lines(string file) => File.ReadLines(Path.Combine(Source, file));

    private static bool IsNamespace(string line) => line.StartsWith("namespace ", StringComparison.Ordinal);
}
