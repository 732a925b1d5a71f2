using Gfl.Admm.Auto;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Fitting;

/// <summary>Everything that a model holds. Its arrays are shared with the public model, and never change.</summary>
/// <param name="Fit">The priors, and what led to them.</param>
/// <param name="ClusterOfComponent">
/// For each of the rule's components, its cluster, or -1 if no node belonged to it.
/// </param>
/// <param name="NodeNames">Of each fitted node, or empty.</param>
internal sealed record FittedModel(
    PriorFit Fit,
    IClusterRule Rule,
    int[] Clusters,
    int[] ClusterOfComponent,
    string[] NodeNames
)
{
    /// <summary>Below any real membership.</summary>
    private const float RuledOut = -1;

    /// <summary>
    /// The fit, to be clustered again. The consensus would not repeat the clusters of format version 1, so they go
    /// along.
    /// </summary>
    public PriorFit Under(FitOptions options)
    {
        bool keepsClusters = Rule is not LabelRule && !Fit.Options.IsConstrained;
        return Fit with { Options = options, FormerClusters = keepsClusters ? Clusters : [] };
    }

    public PredictedClusters Predict(Backend backend, AttributeTable attributes, Graph? graph)
    {
        bool graphFits = graph is null || graph.Nodes == attributes.Rows;
        Require.That(
            attributes.Rows > 0 && graphFits,
            $"the graph has {graph?.Nodes} nodes but the attributes have {attributes.Rows} rows"
        );

        AttributeTable matched = ColumnMatch.Reorder(attributes, Fit);
        graph ??= Graph.FromEdges(attributes.Rows, sources: [], targets: []);
        PredictedClusters predicted = Fit.Pools is null
            ? Label(backend, graph, matched)
            : LabelPools(backend, graph, matched, Fit.Pools.Size);
        IEnumerable<Notice> doubts = TransformChoice.CheckNew(Fit.Preprocessor.Rows.Transform, matched);
        return predicted with { Notices = [.. Unused(attributes), .. doubts, .. predicted.Notices] };
    }

    private PredictedClusters Label(Backend backend, Graph graph, AttributeTable table)
    {
        InferredNodes inferred = Fit.Preset.Predict(backend, Fit, Rule, graph, table);
        return ChooseClusters(inferred, [.. inferred.Notices, .. Novelty.Notices(Fit, table, inferred.Coordinates)]);
    }

    private PredictedClusters LabelPools(Backend backend, Graph graph, AttributeTable table, int size)
    {
        Require.That(
            graph.Edges > 0,
            $"the model was fitted on sums of {size} neighbouring nodes, so the new ones need a graph"
        );
        var pools = Pools.Grow(graph, table, size);
        PredictedClusters ofPools = Label(
            backend,
            pools.Contract(graph),
            pools.Sum(table, Shards.Single).StoppedBy(backend.Cancellation)
        );
        return ofPools with
        {
            Clusters = pools.Spread(ofPools.Clusters),
            Confidence = pools.Spread(ofPools.Confidence),
            Mu = pools.Spread(ofPools.Mu),
        };
    }

    private IEnumerable<Notice> Unused(AttributeTable attributes)
    {
        if (attributes.Batches.Count > 0 && Fit.Batches is null)
        {
            yield return Notice.Warning(
                "batch-unknown-to-model",
                "The model was fitted without batches, so no shift of the new ones is taken out. "
                    + "If they differ from the fitted data, fit them all together, as batches."
            );
        }

        string[] unseen =
        [
            .. attributes.Names.Except(Fit.Columns).Where(name => Categories.IsIndicator(attributes, name)),
        ];
        if (unseen.Length > 0)
        {
            yield return Notice.Warning(
                "unseen-categories",
                $"The model has not seen these categories, which count as none: {Wording.List(unseen)}. "
                    + "Check their spelling."
            );
        }
    }

    private PredictedClusters ChooseClusters(InferredNodes inferred, Notice[] notices)
    {
        FloatMatrix memberships = inferred.Memberships;
        RuleOutEmptyComponents(memberships);
        int[] best = memberships.ArgMax();
        int[] clusters = new int[best.Length];
        float[] confidence = new float[best.Length];
        for (int node = 0; node < best.Length; node++)
        {
            clusters[node] = ClusterOfComponent[best[node]];
            confidence[node] = Math.Min(1, memberships[node][best[node]]);
        }

        return new PredictedClusters(clusters, confidence, inferred.Mu, notices);
    }

    private void RuleOutEmptyComponents(FloatMatrix memberships)
    {
        for (int node = 0; node < memberships.Rows; node++)
        {
            for (int component = 0; component < memberships.Columns; component++)
            {
                if (ClusterOfComponent[component] < 0)
                {
                    memberships[node][component] = RuledOut;
                }
            }
        }
    }
}

/// <summary>The clusters of new nodes, numbered as in the model.</summary>
/// <param name="Mu">[node][latent dimension].</param>
internal sealed record PredictedClusters(int[] Clusters, float[] Confidence, FloatMatrix Mu, Notice[] Notices);
