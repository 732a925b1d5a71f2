using Gfl.Admm.Features;
using Gfl.Admm.Numerics;
using Gfl.Admm.Presets;
using Gfl.Admm.Sharding;
using Gfl.Admm.Storage;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Randomness;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>Section 5.1 of the paper: choose lambda on held-out nodes, and refit on all nodes.</summary>
internal sealed class PaperFit(FitContext context)
{
    private readonly PaperSettings settings = new(context.Options);
    private readonly Shards shards = context.Shards;
    private readonly List<LambdaScore> scores = [];
    private List<string> warnings = [];

    /// <summary>The unfinished fit of a checkpoint, until it has been taken up.</summary>
    private (Archive State, Residuals[] History)? resumed;

    public PriorFit Run()
    {
        (Graph graph, AttributeTable table) = (context.Graph, context.Table);
        var preprocessor = Preprocessor.Learn(context.Options.Transform, table, standardise: false, warnings, shards);
        var observed = new FloatMatrix(preprocessor.ToDense(table, shards), preprocessor.Kept.Length);
        if (shards.Sum(observed.Values.Count(float.IsNaN)) is > 0 and double missing)
        {
            warnings.Add($"The paper preset fills missing values ({missing} here) with the mean of the neighbours.");
        }

        if (context.Checkpoints.Load() is Archive saved)
        {
            (LambdaScore[] done, Residuals[] history, string[] earlier) = saved.GetProgress();
            scores.AddRange(done);
            (resumed, warnings) = ((saved, history), [.. earlier]);
        }

        FloatMatrix complete = NeighbourFill.Apply(graph, observed, [], shards);
        if (settings.Lambdas.Length > 1)
        {
            SearchLambda(observed, complete);
        }

        double lambda = scores.Count > 0 ? scores.MaxBy(score => score.Score).Lambda : settings.Lambdas[0];
        Outcome final = Solve(complete, lambda, $"Fitting all nodes at lambda {lambda}");
        var fitted = new FittedPaper(
            final.Weights,
            FittedPaper.OwnEvidence(context.Backend, final.Weights, context.Options, graph, complete, shards)
        );
        return new(
            settings.Resolved(lambda),
            [.. table.Names],
            preprocessor,
            graph,
            final.Mu.WithColumns(settings.Latent),
            lambda,
            fitted
        )
        {
            LambdaScores = [.. scores],
            History = [.. final.History],
            Warnings = [.. warnings],
        };
    }

    private void SearchLambda(FloatMatrix observed, FloatMatrix complete)
    {
        int count = Math.Max(1, (int)Math.Round(settings.Holdout * context.Graph.Nodes));
        int[] heldOut = new RandomStream(settings.Seed, RandomUse.Holdout).Choose(count, context.Graph.Nodes);
        FloatMatrix training = NeighbourFill.Apply(context.Graph, observed, heldOut, shards);
        int[] scored = [.. heldOut.Where(shards.Owns)];
        FloatMatrix testing = complete.Select(Array.ConvertAll(scored, node => node / shards.Count));
        foreach (double lambda in settings.Lambdas[scores.Count..])
        {
            try
            {
                Outcome fit = Solve(training, lambda, $"Trying lambda {lambda}");
                double[] likelihoods =
                    scored.Length == 0
                        ? []
                        : HeldOutLikelihood.OfNodes(
                            context.Backend,
                            fit.Weights,
                            settings.Precision,
                            testing.Values,
                            fit.Mu.Select(scored).Values,
                            scored,
                            settings.Samples,
                            settings.Seed
                        );
                scores.Add(new(lambda, shards.Sum(likelihoods.Sum())));
            }
            catch (FitFailedException)
                when (scores.Count + 1 < settings.Lambdas.Length || scores.Exists(score => !double.IsNaN(score.Score)))
            {
                warnings.Add($"Lambda {lambda} was passed over, because its fit diverged.");
                scores.Add(new(lambda, double.NaN));
            }
        }
    }

    private Outcome Solve(FloatMatrix attributes, double lambda, string stage)
    {
        int fits = settings.Lambdas.Length > 1 ? settings.Lambdas.Length + 1 : 1;
        using var arena = new Arena(context.Backend);
        var admm = new PaperAdmm(arena, context.Graph, attributes, settings, lambda, shards);
        if (resumed is var (state, history))
        {
            admm.Restore(state, history);
            resumed = null;
        }

        Action<Archive> save = archive =>
        {
            archive.PutProgress(scores, admm.History, warnings);
            admm.Save(archive);
        };
        while (admm.History.Count < settings.Iterations)
        {
            admm.Iterate();
            context.Checkpoints.SaveIfDue(save);
            context.Progress?.Report(
                new(stage, (scores.Count + ((double)admm.History.Count / settings.Iterations)) / fits)
            );
        }

        return new(admm.Decoder.Download(), admm.DownloadMu(), admm.History);
    }

    private sealed record Outcome(DecoderWeights Weights, FloatMatrix Mu, List<Residuals> History);
}
