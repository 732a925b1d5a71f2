using Gfl.Admm.Features;
using Gfl.Admm.Graphs;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Kernels.Backends;

namespace Gfl.Admm.Auto;

/// <summary>The auto preset, from attributes to priors.</summary>
internal sealed class AutoFit(FitContext context, IAutoCheckpoints checkpoints)
{
    private readonly Backend backend = context.Backend;
    private readonly FitOptions options = context.Options;
    private readonly Shards shards = context.Shards;
    private readonly AutoSettings settings = new(context.Options);
    private readonly List<string> warnings = [];

    public PriorFit Run()
    {
        if (checkpoints.Load() is PriorFit saved)
        {
            return saved;
        }

        PriorFit fit = Fit(context.Graph, context.Table, context.Progress);
        checkpoints.SaveIfDue(fit);
        context.Progress?.Report(new("Clustering", 0.7));
        return fit;
    }

    private PriorFit Fit(Graph graph, AttributeTable table, IProgress<FitProgress>? progress)
    {
        progress?.Report(new("Reducing the attributes", 0));
        var preprocessor = Preprocessor.Learn(options.Transform, table, standardise: true, warnings, shards);
        var features = new NodeFeatures(
            backend,
            preprocessor,
            table,
            new(PrincipalAxes.Learn(backend, preprocessor, table, settings.Seed, shards), settings.UnitRows, []),
            shards
        );
        var region = new GraphSample(graph, settings.Seed);

        progress?.Report(new("Choosing lambda", 0.3));
        (AutoModel model, LambdaScore[] lambdaScores, GraphEvidence evidence) = WarmStart(region, features);
        if (features.HasGaps)
        {
            // The first warm start saw column means in the gaps.
            model.Infer(backend, graph, features, settings, shards);
            (model, lambdaScores, evidence) = WarmStart(region, features);
        }

        if (!evidence.Helps && graph.Edges > 0 && options.Lambdas.IsEmpty)
        {
            warnings.Add(
                "Linked nodes are no more alike than chance would explain, so their priors rest on the "
                    + "attributes alone. To pull them together anyway, set lambda."
            );
        }

        if (evidence.Helps && settings.Uses(Ablation.NonlinearStage))
        {
            progress?.Report(new("Training the decoder", 0.5));
            Penalty penalty = settings.Penalty(model.Lambda, model.Linear.Latent);
            model = model with
            {
                Nonlinear = DecoderTraining.Run(
                    backend,
                    region.Graph,
                    region.Of(features.Values),
                    region.Of(features.Observed),
                    model.Linear,
                    penalty,
                    settings,
                    shards,
                    warnings
                ),
            };
        }

        progress?.Report(new("Fitting all nodes", 0.6));
        SolvedPriors priors = model.Infer(
            backend,
            graph,
            features,
            settings,
            shards,
            findFusedGroups: !options.Lambdas.IsEmpty && model.Lambda > 0
        );
        if (!priors.Converged)
        {
            warnings.Add($"ADMM had not converged after {settings.Iterations} iterations. Allow more.");
        }

        (FloatMatrix coordinates, FloatMatrix leading) = model.OwnEvidence(backend, features);
        FitOptions resolved = settings.Resolved(
            model.Lambda,
            model.Linear.Latent,
            model.Nonlinear?.Noise ?? model.Linear.Noise
        );
        return new PriorFit
        {
            Options = resolved,
            Columns = [.. table.Names],
            Preprocessor = preprocessor,
            Graph = graph,
            Mu = priors.Mu,
            Lambda = model.Lambda,
            Preset = new FittedAuto(
                features.Projection,
                model,
                evidence,
                coordinates,
                leading,
                priors.FusedGroups ?? []
            ),
            Converged = priors.Converged,
            Log = new FitLog(lambdaScores, priors.History, [.. warnings]),
        };
    }

    /// <summary>The components that stand well clear of the rest, and at least three.</summary>
    private static int CountLeading(DoubleMatrix scatter)
    {
        double middle = scatter[scatter.Rows / 2, scatter.Rows / 2];
        return Math.Min(
            scatter.Rows,
            Math.Clamp(Enumerable.Range(0, scatter.Rows).Count(k => scatter[k, k] > 10 * middle), 3, 12)
        );
    }

    private (AutoModel Model, LambdaScore[] Scores, GraphEvidence Evidence) WarmStart(
        GraphSample region,
        NodeFeatures features
    )
    {
        (FloatMatrix values, float[] observed) = (region.Of(features.Values), region.Of(features.Observed));
        int leading = CountLeading(backend.Cross(values, values));
        var evidence = GraphEvidence.Weigh(backend, region.Graph, values, observed, leading, settings.Seed);
        bool useGraph = options.Lambdas.IsEmpty
            ? evidence.Helps || !settings.Uses(Ablation.GraphTest)
            : options.Lambdas is not [0];
        var linear = LinearDecoder.Learn(backend, region.Graph, values, observed, settings, useGraph);
        (double lambda, LambdaScore[] scores) =
            !useGraph ? (0, [])
            : settings.Lambdas is [double only] ? (only, [])
            : LambdaPath.Choose(
                backend,
                region.Graph,
                backend.Times(values, linear.Encoder),
                observed,
                linear,
                settings
            );
        return (new(linear, null, lambda, leading), scores, evidence with { Helps = useGraph });
    }
}
