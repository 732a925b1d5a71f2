using Gfl.Admm;
using Gfl.IO;

// The path of an h5ad file. Its graph comes from its obsp, or else from the cells' coordinates.
Dataset data = Datasets.Load([new SampleFiles(args[0])]);
foreach (Decision decision in data.Decisions)
{
    Console.WriteLine($"{decision.Subject}: {decision.Answer}, because {decision.Reason}");
}

using var engine = new Engine();
FitResult result = engine.Fit(data.Graph, data.Attributes);
foreach (Notice notice in data.Notices.Concat(result.Notices))
{
    Console.WriteLine($"{(notice.IsWarning ? "warning" : "note")}: {notice.Text}");
}

Console.WriteLine($"{result.K} clusters. Cell {data.Ids[0]} is in cluster {result.Clusters[0]}.");
