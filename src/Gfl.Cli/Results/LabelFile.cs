using Gfl.IO.Files;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.Cli.Results;

/// <summary>A table of node ids and their labels, numbered from 0, with -1 for an unlabelled node.</summary>
internal sealed record LabelFile(string Path, NodeIds Ids, List<int> Labels)
{
    private const int Unlabelled = -1;

    /// <param name="path">The file.</param>
    /// <param name="notices">Receives what was guessed.</param>
    /// <param name="sample">If the file has a column of samples, the only one to read.</param>
    public static LabelFile Read(string path, List<Notice> notices, string? sample = null) =>
        Rows.ReadText(path, new Reading(CancellationToken.None) { Notices = notices }, rows => Read(rows, sample));

    /// <summary>Scores clusters against these labels.</summary>
    public Agreement Compare(LabelFile clusters)
    {
        int[] labelled = [.. Enumerable.Range(0, Ids.Count).Where(node => Labels[node] != Unlabelled)];
        if (labelled.Length == 0)
        {
            throw InputFile.Error(Path, "no node has a label");
        }

        int[] truth = Array.ConvertAll(labelled, node => Labels[node]);
        int[] found = Array.ConvertAll(labelled, node => clusters.LabelOf(Ids.Names[node]));
        int[] absent = [.. labelled.Where((_, index) => found[index] == Unlabelled)];
        if (absent.Length > 0)
        {
            string names = Wording.List(Array.ConvertAll(absent, node => Ids.Names[node]));
            throw InputFile.Error(Path, Ids.LineOf(absent[0]), $"{clusters.Path} has no cluster for {names}");
        }

        return Agreement.Between(truth, found);
    }

    private static LabelFile Read(Rows rows, string? sample)
    {
        if (rows.Preview.Count == 0 || rows.Preview[0].Cells.Length < 2)
        {
            throw InputFile.Error(rows.Path, "expected two columns, the node and its label");
        }

        string[] first = rows.Preview[0].Cells;
        int idColumn = FindIdColumn(first);
        int labelColumn = FindLabelColumn(first, idColumn);
        int sampleColumn = ColumnNames.FindInAnyCase(first, ColumnNames.Sample);
        bool hasSamples = sampleColumn >= 0 && sampleColumn != idColumn && sampleColumn != labelColumn;
        if (StartsWithHeader(rows.Preview))
        {
            rows.SkipFirst();
        }

        var ids = new NodeIds();
        var classes = new NodeIds();
        List<int> labels = [];
        while (rows.Read())
        {
            rows.RequireWidth(first.Length);
            if (hasSamples && sample is not null && FormulaGuard.Remove(rows[sampleColumn].ToString()) != sample)
            {
                continue;
            }

            ids.Declare(rows.Path, FormulaGuard.Remove(rows[idColumn].ToString()), rows.Line);
            ReadOnlySpan<char> label = rows[labelColumn].Trim();
            labels.Add(MissingValue.Matches(label) ? Unlabelled : classes.FindOrAdd(label, line: 0));
        }

        if (hasSamples && ids.Count < labels.Count && sample is null)
        {
            throw InputFile.Error(rows.Path, "its ids repeat from sample to sample. Choose one with --sample");
        }

        if (hasSamples && ids.Count == 0 && sample is not null)
        {
            throw InputFile.Error(rows.Path, $"it has no sample {Wording.Quote(sample)}");
        }

        ids.RequireDistinct(rows.Path);
        return new LabelFile(rows.Path, ids, labels);
    }

    private static bool StartsWithHeader(List<PreviewRow> preview)
    {
        string[] first = preview[0].Cells;
        bool namesRole = first.Any(ColumnNames.IsId) || ColumnNames.Find(first, ColumnNames.Labels) >= 0;
        bool isOnlyRowOfText = IsAllText(preview[0]) && !preview.Skip(1).Any(IsAllText);
        return namesRole || first[0].Length == 0 || isOnlyRowOfText;
    }

    private static bool IsAllText(PreviewRow row) => row.Cells.All(Cell.IsText);

    /// <summary>By name, or else the first column that is not named as the labels.</summary>
    private static int FindIdColumn(string[] first)
    {
        int named = Array.FindIndex(first, ColumnNames.IsId);
        if (named >= 0)
        {
            return named;
        }

        return ColumnNames.IsOneOf(first[0], ColumnNames.Labels) ? 1 : 0;
    }

    /// <summary>By name, or else the column after the ids, or the first if they are last.</summary>
    private static int FindLabelColumn(string[] first, int idColumn)
    {
        int named = ColumnNames.Find(first, ColumnNames.Labels);
        return named >= 0 ? named : (idColumn + 1) % first.Length;
    }

    private int LabelOf(string id)
    {
        int node = Ids.Find(id);
        return node >= 0 ? Labels[node] : Unlabelled;
    }
}
