using System.Text.RegularExpressions;

namespace Gfl.Tests;

public class ManualTests : Workspace
{
    [Fact]
    public void TheTableOfWarningsHasEveryCodeAndNoOther()
    {
        const string Code = "\"(?<code>[a-z]+(-[a-z]+)+)\"";
        string[] inSources =
        [
            .. Codes("src", "*.cs", $@"Notice\.Warning\(\s*{Code}"),
            .. Codes("src", "*.cs", $@"leftOut = Notice\.Note\(\s*{Code}"),
            .. Codes("bindings/python/src", "*.py", $@"(?m)(,\s+{Code}\)$|^(AMBIGUOUS|BY_POSITION) = {Code})"),
            .. Codes("bindings/r/R", "*.R", $@"(?s)\bwarn\(.*?code = {Code}"),
        ];

        Assert.Equal(
            inSources.Distinct().Order(StringComparer.Ordinal),
            Codes("docs", "warnings.md", @"(?m)^\| `(?<code>[a-z-]+)` \| .+ \| .+ \|$")
        );
    }

    [Fact]
    public void EveryLinkLeadsToAFileAndItsHeading()
    {
        string[] pages = [Path.Combine(Repository, "README.md"), .. Files("docs", "*.md")];
        var links = (
            from page in pages
            from Match link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Value
            select (
                File: target == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, target),
                Heading: link.Groups[2].Value
            )
        ).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link =>
            Assert.True(File.Exists(link.File) && (link.Heading == "" || Headings(link.File).Contains(link.Heading)))
        );
    }

    [Theory]
    [InlineData("edges.csv")]
    [InlineData("attributes.csv")]
    public void TheReadmeShowsTheFirstRowsOfTheExample(string name)
    {
        const int ShownColumns = 5;
        static string Shortened(string[] cells) =>
            string.Join(',', cells.Length > ShownColumns ? [.. cells[..ShownColumns], "..."] : cells);

        IEnumerable<string> rows = File.ReadLines(Path.Combine(Repository, "examples", "grid", name)).Take(4);
        Assert.Contains(
            string.Join('\n', rows.Select(row => Shortened(row.Split(',')))),
            File.ReadAllText(Path.Combine(Repository, "README.md"))
        );
    }

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Repository, folder), pattern, SearchOption.AllDirectories);

    private static IEnumerable<string> Codes(string folder, string files, string pattern) =>
        Files(folder, files)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), pattern))
            .Select(match => match.Groups["code"].Value);

    /// <summary>As GitHub spells them in a link.</summary>
    private static IEnumerable<string> Headings(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), "[^a-z0-9_ -]", "").Replace(' ', '-');
}
