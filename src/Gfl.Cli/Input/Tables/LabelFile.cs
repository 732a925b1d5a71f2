using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;
using Gfl.Cli.Output;

namespace Gfl.Cli.Input.Tables;

/// <summary>A table of node ids and their labels, numbered from 0, with -1 for an unlabelled node.</summary>
internal sealed record LabelFile(string Path, NodeIds Ids, List<int> Labels)
{
    private static readonly string[] LabelNames = ["cluster", "label", "class", "truth", "group", "community"];

    public static LabelFile Read(string path, List<string> warnings) =>
        Rows.ReadText(path, warnings, Read, CancellationToken.None);

    /// <summary>Scores clusters against these labels.</summary>
    public Agreement Compare(LabelFile clusters)
    {
        int[] labelled = [.. Enumerable.Range(0, Ids.Count).Where(node => Labels[node] >= 0)];
        int[] found =
        [
            .. labelled.Select(node =>
                clusters.Ids.Find(Ids.Names[node]) is >= 0 and int match ? clusters.Labels[match] : -1
            ),
        ];
        int[] absent = [.. labelled.Where((_, index) => found[index] < 0)];
        return absent.Length > 0
                ? throw InputFile.Error(
                    Path,
                    Ids.LineOf(absent[0]),
                    $"{clusters.Path} has no cluster for {Phrase.List([.. absent.Select(node => Ids.Names[node])])}"
                )
            : labelled.Length == 0 ? throw InputFile.Error(Path, 0, "no node has a label")
            : Agreement.Between([.. labelled.Select(node => Labels[node])], found);
    }

    private static LabelFile Read(Rows rows)
    {
        if (rows.Preview is not [{ Cells: { Length: >= 2 } first }, ..])
        {
            throw InputFile.Error(rows.Path, 0, "expected two columns, the node and its label");
        }

        int label = ColumnNames.Find(first, LabelNames),
            id = Array.FindIndex(first, ColumnNames.IsId);
        if (
            label >= 0
            || id >= 0
            || first[0].Length == 0
            || (
                first.All(NumberReader.IsText)
                && rows.Preview.Skip(1).All(row => row.Cells.Any(cell => !NumberReader.IsText(cell)))
            )
        )
        {
            rows.SkipFirst();
        }

        id =
            id >= 0 ? id
            : label == 0 ? 1
            : 0;
        label =
            label >= 0 ? label
            : id + 1 < first.Length ? id + 1
            : 0;
        var file = new LabelFile(rows.Path, new(), []);
        var classes = new NodeIds();
        while (rows.Read())
        {
            rows.RequireWidth(first.Length);
            file.Ids.Declare(rows.Path, CsvWriter.Unguard(rows[id].ToString()), rows.Line);
            file.Labels.Add(NumberReader.IsMissing(rows[label]) ? -1 : classes.FindOrAdd(rows[label].Trim(), 0));
        }

        file.Ids.RequireDistinct(rows.Path);
        return file;
    }
}
