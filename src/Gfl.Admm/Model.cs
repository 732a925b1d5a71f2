using System.Collections.Immutable;
using Gfl.Admm.Auto;
using Gfl.Admm.Clusters;
using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;

namespace Gfl.Admm;

/// <summary>An immutable fitted model, which can be stored, clustered again with another k, and applied to new nodes.</summary>
public sealed class Model
{
    private const string Kind = "GFLMODEL";

    private readonly ClusterRule rule;

    /// <summary>The cluster number of each of the rule's components, or -1 for one that no node belonged to.</summary>
    private readonly int[] clusterOfComponent;

    internal Model(
        PriorFit fit,
        ClusterRule rule,
        IEnumerable<int> clusters,
        int[] clusterOfComponent,
        IEnumerable<string> nodeNames
    ) =>
        (Fit, this.rule, Clusters, this.clusterOfComponent, NodeNames) = (
            fit,
            rule,
            [.. clusters],
            clusterOfComponent,
            [.. nodeNames]
        );

    /// <summary>The options of the fit, with the preset's defaults filled in.</summary>
    public FitOptions Options => Fit.Options;

    /// <summary>The graph that was fitted.</summary>
    public Graph Graph => Fit.Graph;

    /// <summary>The cluster of each fitted node.</summary>
    public ImmutableArray<int> Clusters { get; }

    /// <summary>The names of the fitted nodes, or empty if they were given none.</summary>
    public ImmutableArray<string> NodeNames { get; }

    internal PriorFit Fit { get; }

    /// <summary>Reads a model of this or any earlier release.</summary>
    /// <param name="stream">Left open.</param>
    /// <exception cref="InputException">It is not a model, is damaged, or comes from a later release.</exception>
    public static Model Load(Stream stream)
    {
        var archive = Archive.Load(stream, Kind);
        var fit = PriorFit.Read(archive);
        int[] components = archive.Get<int>("components");
        string[] names = archive.GetText("nodes");
        Archive.Expect(
            components.Length is >= 1 and <= FitOptions.MostClusters
                && (names.Length == 0 || names.Length == fit.Graph.Nodes),
            "its clusters do not fit its nodes"
        );
        var rule = ClusterRule.Read(
            archive,
            fit.Mu.Columns,
            (fit.Preset as FittedAuto)?.Leading.Columns,
            components.Length
        );
        return new(fit, rule, archive.Get<int>("clusters", fit.Graph.Nodes), components, names);
    }

    /// <summary>The same model, with a name for each fitted node.</summary>
    /// <param name="names">In the order of the nodes.</param>
    /// <exception cref="InputException">There is not one for each node.</exception>
    public Model WithNodeNames(IEnumerable<string> names)
    {
        var named = new Model(Fit, rule, Clusters, clusterOfComponent, names);
        Require.That(
            named.NodeNames.Length == Graph.Nodes,
            $"got {named.NodeNames.Length} names for {Graph.Nodes} nodes"
        );
        return named;
    }

    /// <summary>Writes the model in the versioned, checksummed format of model.gfl.</summary>
    /// <param name="stream">Left open.</param>
    public void Save(Stream stream)
    {
        var archive = new Archive();
        Fit.Write(archive);
        rule.Write(archive);
        archive.Put("clusters", [.. Clusters]);
        archive.Put("components", clusterOfComponent);
        archive.PutText("nodes", NodeNames);
        archive.Save(stream, Kind);
    }

    internal Prediction Predict(Backend backend, AttributeTable attributes, Graph? graph)
    {
        Require.That(
            attributes.Rows > 0 && (graph is null || graph.Nodes == attributes.Rows),
            $"the graph has {graph?.Nodes} nodes but the attributes have {attributes.Rows} rows"
        );
        AttributeTable matched = ColumnMatch.Reorder(
            attributes,
            Fit.Columns,
            Fit.Preprocessor.NeededColumns(Fit.Columns.Length)
        );
        (FloatMatrix mu, FloatMatrix memberships) = Fit.Preset.Predict(
            backend,
            Fit,
            rule,
            graph ?? Graph.FromEdges(attributes.Rows, [], []),
            matched
        );
        for (int entry = 0; entry < memberships.Values.Length; entry++)
        {
            memberships.Values[entry] =
                clusterOfComponent[entry % memberships.Columns] < 0 ? -1 : memberships.Values[entry];
        }

        int[] best = memberships.ArgMax();
        return new(
            best.Select(component => clusterOfComponent[component]),
            best.Select((component, node) => Math.Min(1, memberships[node][component])),
            mu.Values
        );
    }
}
