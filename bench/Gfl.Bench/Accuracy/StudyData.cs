using System.Globalization;
using Gfl.Cli.Results;
using Gfl.IO;
using Gfl.IO.Text;

namespace Gfl.Bench;

/// <summary>An attributed graph with true labels, -1 where there is none.</summary>
internal sealed record LabelledGraph(
    string Name,
    Graph Graph,
    AttributeTable Attributes,
    Transform Transform,
    int[] Truth
)
{
    public int K => Truth.Max() + 1;

    /// <summary>The best that others have reported for it, if any was found.</summary>
    public PublishedResult? Published { get; init; }

    public Agreement Score(IEnumerable<int> clusters) => Agreement.Between(Truth, [.. clusters]);

    /// <summary>On one thread, since studies run their fits in parallel.</summary>
    public FitResult Fit(FitOptions options)
    {
        using var engine = new Engine(Device.Cpu, threads: 1);
        return engine.Fit(Graph, Attributes, options with { Transform = Transform });
    }
}

internal sealed record PublishedResult(double Ari, string Method)
{
    /// <summary>A cell such as ".496 ADEPT", or an empty one.</summary>
    public static PublishedResult? Parse(string cell) =>
        cell.Split(' ', 2) is [string ari, string method]
            ? new PublishedResult(double.Parse(ari, CultureInfo.InvariantCulture), method)
            : null;
}

/// <summary>One of the paper's simulations.</summary>
internal sealed record Design(Scenario Scenario, int Nodes, double Separation = 1)
{
    public static Design[] Published { get; } =
    [
        new(Scenario.Grid, 144),
        new(Scenario.Grid, 196),
        new(Scenario.Ar, 120),
        new(Scenario.Ar, 210),
        new(Scenario.Var, 120),
        new(Scenario.Var, 210),
    ];

    public static Design FaintGrid { get; } = new(Scenario.Grid, 144, Separation: 0.5);

    public string Name => $"{Phrase.Lower(Scenario)} {Nodes}{(Separation == 1 ? "" : $", separation {Separation}")}";

    public LabelledGraph Draw(int seed)
    {
        var drawn = Simulation.Draw(Scenario, Nodes, seed, separation: Separation);
        return new(Name, drawn.Graph, drawn.Attributes, Transform.None, [.. drawn.Labels]);
    }
}

/// <summary>The real data sets, which are kept outside the repository.</summary>
internal static class StudyData
{
    private const string SampleColumn = "sample";

    public static string DefaultFolder => Path.GetFullPath(Path.Combine(Processes.Repository, "..", "shared", "data"));

    public static string KindOf(string name) =>
        name.Split('-')[0] switch
        {
            "baristaseq" or "cells" or "merfish" or "mpfc" or "osmfish" or "starmap" => "tissue, single cells",
            "dlpfc" or "spots" or "visium" => "tissue, spots",
            "her2st" => "tissue, small tumour sections",
            "protein" => "tissue, proteins",
            "pixels" => "images",
            "amazon" or "blogcatalog" or "citeseer" or "cora" or "dblp" or "facebook" or "network" or "wiki" =>
                "networks, like nodes linked",
            "texas" or "wisconsin" => "networks, unlike nodes linked",
            "county" or "guerry" or "series" or "state" or "survey" => "maps",
            _ => "other",
        };

    public static Transform TransformOf(string name) =>
        name switch
        {
            "cora" or "citeseer" or "wiki" or "texas" => Transform.TfIdf,
            "california" or "words" => Transform.None,
            _ => Transform.Counts,
        };

    /// <summary>Every set that the folder's sets.csv lists, with the transform and the published score there.</summary>
    public static LabelledGraph[] LoadListed(string folder)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(folder, "sets.csv")).Select(line => line.Split(','))];
        int transform = Array.IndexOf(rows[0], "transform");
        int published = Array.IndexOf(rows[0], "published");
        return [.. rows[1..].AsParallel().AsOrdered().Select(LoadRow)];

        LabelledGraph LoadRow(string[] row) =>
            Load(folder, row[0]) with
            {
                Transform = Transform.Parse(row[transform]),
                Published = PublishedResult.Parse(row[published]),
            };
    }

    public static string AttributesOf(string folder, string name) =>
        Directory.GetFiles(Path.Combine(folder, name), "attributes.csv*").Single();

    public static LabelledGraph Load(string folder, string name)
    {
        SampleFiles[] files = [new(AttributesOf(folder, name), Path.Combine(folder, name, "edges.csv"))];
        Dataset data = Datasets.Load(files);
        if (data.Table.TextColumns.Contains(SampleColumn))
        {
            data = Datasets.Load(files, new LoadOptions { BatchColumn = SampleColumn });
        }

        var labels = LabelFile.Read(
            Path.Combine(folder, name, name == "california" ? "published-clusters.csv" : "labels.csv"),
            []
        );
        return new(
            name,
            data.Graph,
            data.Attributes,
            TransformOf(name),
            [.. data.Ids.Select(id => labels.Ids.Find(id) is >= 0 and int node ? labels.Labels[node] : -1)]
        );
    }
}
