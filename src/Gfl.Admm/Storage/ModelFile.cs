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
        ArchiveWriter.Write(archive, stream, Kind);
    }

    public static FittedModel Load(Stream stream)
    {
        Archive archive = ArchiveReader.Read(stream, Kind);
        PriorFit fit = PriorFitSections.Read(archive);
        int[] clusterOfComponent = archive.Get<int>("components");
        string[] nodeNames = archive.GetText("nodes");

        bool componentsFit = clusterOfComponent.Length is >= 1 and <= FitOptions.MaxClusters;
        bool namesFit = nodeNames.Length == 0 || nodeNames.Length == fit.Graph.Nodes;
        Archive.Expect(componentsFit && namesFit, "its clusters do not fit its nodes");

        IClusterRule rule = RuleSections.Read(archive, fit, clusterOfComponent.Length);
        int[] clusters = archive.Get<int>("clusters", fit.Graph.Nodes);
        bool clustersFit = clusters.All(cluster => cluster >= 0 && cluster < fit.Graph.Nodes);
        bool componentsAreClusters = clusterOfComponent.All(cluster => cluster >= -1 && cluster < fit.Graph.Nodes);
        Archive.Expect(clustersFit && componentsAreClusters, "its cluster numbers are out of range");
        return new FittedModel(fit, rule, clusters, clusterOfComponent, nodeNames);
    }
}
