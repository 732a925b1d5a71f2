using Gfl.Admm.Regions;
using Gfl.IO;

namespace Gfl.Bench;

/// <summary>Slices of one study fitted together against one by one, and regions against Ward's.</summary>
internal static class WholeStudies
{
    private const int Seeds = 3;

    private static readonly string[][] Stacks =
    [
        ["merfish-04", "merfish-14", "merfish-19"],
        ["baristaseq-1", "baristaseq-2"],
        ["her2st-a1", "her2st-b1", "her2st-g2", "her2st-h1"],
        ["dlpfc-151510", "dlpfc-151673"],
    ];

    private static readonly (string Name, Transform Transform)[] Maps =
    [
        ("california", Transform.None),
        ("state-temperature", Transform.None),
        ("guerry", Transform.ZScore),
        ("county-climate", Transform.ZScore),
        ("mpfc-bz5", Transform.Counts),
        ("starmap-visual", Transform.Counts),
        ("dlpfc-151673", Transform.Counts),
    ];

    public static void ReportRegions(string folder, string data)
    {
        var table = new ResultTable(
            folder,
            "regions",
            "set",
            "k",
            "ari",
            "ari_ward",
            "variance_explained",
            "variance_explained_ward"
        );
        foreach ((string name, Transform transform) in Maps)
        {
            table.Row(RegionsRow(StudyData.Load(data, name) with { Transform = transform }));
        }

        table.Save();
    }

    public static void ReportBatches(string folder, string data)
    {
        var table = new ResultTable(
            folder,
            "batches",
            "study",
            "slices",
            "ari_one_by_one",
            "ari_pooled",
            "ari_together",
            "ari_together_over_all_nodes"
        );
        Array.ForEach(Stacks, names => table.Row(StackRow(data, names)));
        table.Save();
    }

    private static string[] RegionsRow(LabelledGraph set)
    {
        var options = new FitOptions { Contiguous = true };
        int[][] ours = Alternating.Repeat(Seeds, seed =>
            Method.Gfl("auto", options, giveK: true).Run(set, set.K, seed).Labels
        );
        int[] ward = Method.Libraries.Single(method => method.Name == "Ward").Run(set, set.K, 0).Labels;
        using var problem = new Problem(set, set.K, seed: 0);
        return
        [
            set.Name,
            $"{set.K}",
            $"{ours.Average(labels => set.Score(labels).Ari):F2}",
            $"{set.Score(ward).Ari:F2}",
            $"{ours.Average(Explained):F3}",
            $"{Explained(ward):F3}",
        ];

        double Explained(int[] labels) => 1 - (Squares(labels) / Squares(new int[labels.Length]));

        double Squares(int[] labels) =>
            new Division(
                new(set.Graph, problem.Attributes, problem.Attributes, Minimums.None, false),
                labels
            ).Squares();
    }

    private static string[] StackRow(string folder, string[] names)
    {
        SampleFiles[] files = Array.ConvertAll(names, name => new SampleFiles(
            StudyData.AttributesOf(folder, name),
            Path.Combine(folder, name, "edges.csv")
        ));
        Dataset stack = Datasets.Load(files);
        Dataset pooled = Datasets.Load(files, new LoadOptions { Pool = true });
        int[] truth = SharedClasses(folder, stack);
        int[][] slices =
        [
            .. Enumerable.Range(0, truth.Length).GroupBy(node => stack.Samples![node]).Select(slice => slice.ToArray()),
        ];

        int[][] together = Fit(stack, truth);
        double oneByOne = slices.Average(slice =>
            Fit(pooled.Select(slice), Pick(truth, slice)).Average(found => Ari(Pick(truth, slice), found))
        );
        return
        [
            names[0].Split('-')[0],
            $"{names.Length}",
            $"{oneByOne:F3}",
            $"{Fit(pooled, truth).Average(BySlice):F3}",
            $"{together.Average(BySlice):F3}",
            $"{together.Average(found => Ari(truth, found)):F3}",
        ];

        double BySlice(int[] found) => slices.Average(slice => Ari(Pick(truth, slice), Pick(found, slice)));
    }

    /// <summary>Numbered by their names, so that a class is the same in every slice.</summary>
    private static int[] SharedClasses(string folder, Dataset stack)
    {
        var labels = stack
            .Samples!.Distinct()
            .ToDictionary(
                sample => sample,
                sample =>
                    File.ReadLines(Path.Combine(folder, sample, "labels.csv"))
                        .Select(line => line.Split(',', 2))
                        .ToDictionary(cells => cells[0], cells => cells[1])
            );
        string[] names = [.. stack.Ids.Select((id, node) => labels[stack.Samples![node]].GetValueOrDefault(id, ""))];
        string[] classes = [.. names.Where(name => name.Length > 0).Distinct()];
        return Array.ConvertAll(names, name => Array.IndexOf(classes, name));
    }

    /// <summary>With each seed, at the number of classes that these nodes have.</summary>
    private static int[][] Fit(Dataset data, int[] truth)
    {
        int k = truth.Where(label => label >= 0).Distinct().Count();
        var set = new LabelledGraph("", data.Graph, data.Attributes, Transform.Counts, truth);
        return Alternating.Repeat(Seeds, seed =>
            Method.Gfl("auto", new FitOptions(), giveK: true).Run(set, k, seed).Labels
        );
    }

    private static int[] Pick(int[] values, int[] nodes) => Array.ConvertAll(nodes, node => values[node]);

    private static double Ari(int[] truth, int[] found) => Agreement.Between(truth, found).Ari;
}
