using Gfl.Admm.Fitting;
using Gfl.Admm.Storage;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Decoding;
using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>Section 5.1 of the paper: choose lambda on held-out nodes, and refit on all nodes.</summary>
internal sealed class PaperFit(FitContext context, PaperCheckpoints checkpoints)
{
    private readonly Graph graph = context.Graph;
    private readonly AttributeTable table = context.Table;
    private readonly Shards shards = context.Shards;
    private readonly PaperSettings settings = new(context.Options);
    private readonly List<LambdaScore> scores = [];
    private readonly List<Notice> notices = [];

    /// <summary>The unfinished run of a checkpoint, until it has been taken up.</summary>
    private PaperCheckpoint? unfinished;

    public PriorFit Run()
    {
        var preprocessor = Preprocessor.Learn(context.Options.Transform, table, Preset.Paper, notices, shards);
        var observed = new FloatMatrix(preprocessor.ToDense(table, shards), preprocessor.Kept.Length);
        WarnOfGaps(observed);
        Resume(settings.Shape(observed.Columns));

        FloatMatrix complete = NeighbourFill.Apply(
            graph,
            observed,
            hiddenNodes: [],
            shards,
            context.Backend.Cancellation
        );
        if (settings.SearchesLambda)
        {
            ScoreLambdas(new HeldOutNodes(context, settings, observed, complete));
            PassOverCollapsed();
        }

        double lambda = BestLambda();
        AdmmOutcome final = Solve(complete, lambda, $"Fitting all nodes at lambda {lambda}");
        var inference = new PriorInference(context.Backend, final.Weights, graph, complete, shards);
        FloatMatrix coordinates = inference.OwnEvidence(context.Options);
        return new PriorFit
        {
            Options = settings.Resolved(preprocessor.Rows.Transform, lambda),
            Columns = [.. table.Names],
            Preprocessor = preprocessor,
            Graph = graph,
            Mu = final.Mu.WithColumns(settings.Latent),
            Lambda = lambda,
            Preset = new FittedPaper(final.Weights, coordinates),
            Converged = false,
            Log = LogWith(final.History),
        };
    }

    private void WarnOfGaps(FloatMatrix observed)
    {
        double missing = shards.Sum(table.MissingValues == 0 ? 0 : observed.Values.Count(float.IsNaN));
        if (missing > 0)
        {
            notices.Add(
                Notice.Note(
                    "gaps-filled",
                    $"The paper preset fills missing values ({missing} here) with the mean of the neighbours."
                )
            );
        }
    }

    private void Resume(DecoderShape shape)
    {
        unfinished = checkpoints.Load(shape);
        if (unfinished is null)
        {
            return;
        }

        // The saved warnings include those given so far.
        notices.Clear();
        notices.AddRange(unfinished.Log.Notices);
        scores.AddRange(unfinished.Log.LambdaScores);
    }

    private void ScoreLambdas(HeldOutNodes heldOut)
    {
        double[] untried = settings.Lambdas[scores.Count..];
        foreach (double lambda in untried)
        {
            try
            {
                AdmmOutcome fit = Solve(heldOut.Training, lambda, $"Trying lambda {lambda}");
                scores.Add(new LambdaScore(lambda, heldOut.Score(fit)));
                if (PriorCollapse.Happened(fit.Mu.WithColumns(settings.Latent)))
                {
                    notices.Add(Collapsed(lambda));
                }
            }
            catch (FitFailedException) when (AnotherLambdaMayServe())
            {
                notices.Add(PassedOver(lambda, "its fit diverged"));
                scores.Add(new LambdaScore(lambda, double.NaN));
            }
        }
    }

    /// <summary>Unless no other is left. The notices say which they are, since a checkpoint keeps those.</summary>
    private void PassOverCollapsed()
    {
        bool HasCollapsed(LambdaScore tried) => notices.Contains(Collapsed(tried.Lambda));
        if (!scores.Exists(tried => !double.IsNaN(tried.Score) && !HasCollapsed(tried)))
        {
            scores.ForEach(tried => notices.Remove(Collapsed(tried.Lambda)));
        }

        for (int step = 0; step < scores.Count; step++)
        {
            if (HasCollapsed(scores[step]))
            {
                scores[step] = scores[step] with { Score = double.NaN };
            }
        }
    }

    private static Notice Collapsed(double lambda) => PassedOver(lambda, "its priors collapsed");

    private static Notice PassedOver(double lambda, string reason) =>
        Notice.Note("lambda-passed-over", $"Lambda {lambda} was passed over, because {reason}.");

    private bool AnotherLambdaMayServe()
    {
        bool moreToTry = scores.Count + 1 < settings.Lambdas.Length;
        return moreToTry || scores.Exists(tried => !double.IsNaN(tried.Score));
    }

    private double BestLambda() => scores.Count > 0 ? scores.MaxBy(tried => tried.Score).Lambda : settings.Lambdas[0];

    private AdmmOutcome Solve(FloatMatrix attributes, double lambda, string stage)
    {
        using var arena = new Arena(context.Backend);
        var admm = new PaperAdmm(arena, graph, attributes, settings, lambda, shards);
        if (unfinished is not null)
        {
            admm.Restore(unfinished.State, unfinished.Log.History);
            unfinished = null;
        }

        Func<PaperCheckpoint> capture = () => new PaperCheckpoint(LogWith(admm.History), admm.DownloadState());
        context.Progress?.Report(new FitProgress(stage, FractionDone(admm.History.Count)));
        while (admm.History.Count < settings.Iterations)
        {
            admm.Iterate();
            checkpoints.SaveIfDue(capture);
            context.Progress?.Report(new FitProgress(stage, FractionDone(admm.History.Count)));
        }

        return new AdmmOutcome(admm.Decoder.Download(), admm.DownloadMu(), [.. admm.History]);
    }

    private double FractionDone(int iterations)
    {
        double runsDone = scores.Count + ((double)iterations / settings.Iterations);
        return runsDone / settings.AdmmRuns;
    }

    private FitLog LogWith(IEnumerable<Residuals> history) => new([.. scores], [.. history], [.. notices]);
}

/// <summary>Where Algorithm 1 ended at one lambda.</summary>
/// <param name="Mu">[node][stride].</param>
internal sealed record AdmmOutcome(DecoderWeights Weights, FloatMatrix Mu, Residuals[] History);
