using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>model.gfl. The names and the order of its sections are part of the format.</summary>
internal static class ModelFile
{
    private const string Kind = "GFLMODEL";

    public static void Save(FittedModel model, Stream stream)
    {
        var archive = new Archive();
        PriorFitSections.Write(archive, model.Fit);
        RuleSections.Write(archive, model.Rule);
        archive.Put("clusters", model.Clusters);
        archive.Put("components", model.ClusterOfComponent);
        archive.PutText("nodes", model.NodeNames);
        ArchiveStream.Write(archive, stream, Kind);
    }

    public static FittedModel Load(Stream stream)
    {
        Archive archive = ArchiveStream.Read(stream, Kind);
        PriorFit fit = PriorFitSections.Read(archive);
        int nodes = fit.Graph.Nodes;
        int[] clusters = archive.Get<int>("clusters", nodes, min: 0, max: nodes - 1);
        int[] clusterOfComponent = archive.Get<int>("components", min: -1, max: clusters.Max());
        string[] nodeNames = archive.GetText("nodes");
        bool componentsFit =
            clusterOfComponent.Length <= FitOptions.MaxClusters && clusterOfComponent.Any(cluster => cluster >= 0);
        bool namesFit = nodeNames.Length == 0 || nodeNames.Length == nodes;
        bool hasGaps = Labels.Sizes(clusters).Contains(0);
        Archive.Expect(componentsFit && namesFit && !hasGaps, "its clusters do not fit its nodes");

        IClusterRule rule = RuleSections.Read(archive, fit, clusterOfComponent.Length);
        return new FittedModel(fit, rule, clusters, clusterOfComponent, nodeNames);
    }
}
