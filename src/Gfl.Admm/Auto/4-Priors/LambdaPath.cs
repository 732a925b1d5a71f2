namespace Gfl.Admm.Auto;

/// <summary>Chooses lambda by how well the priors predict nodes that are hidden, along a warm-started path.</summary>
internal sealed class LambdaPath
{
    /// <summary>With this many hidden nodes, further folds hardly move the choice.</summary>
    private const int EnoughHidden = 1000;
    private const int MaxFolds = 5;

    /// <summary>The walk starts in the middle of the lambdas that maps and citation graphs choose.</summary>
    private const double FirstLambda = 0.25;

    /// <summary>The standard errors by which neighbours must predict better than the mean of all nodes does.</summary>
    private const double MinSignificance = 2;

    /// <summary>
    /// A prediction from very few neighbours can be noisier than the mean and still tell much, so that test takes only
    /// this share of it.
    /// </summary>
    private const double Shrinkage = 0.5;

    private readonly Backend backend;
    private readonly NodeEvidence evidence;
    private readonly DoubleMatrix metric;
    private readonly AutoSettings settings;
    private readonly double[] lambdas;
    private readonly FoldSolver[] solvers;

    /// <summary>For each step of the lambdas that was tried.</summary>
    private readonly SortedDictionary<int, HeldOutGain> gains = [];

    public LambdaPath(Arena arena, Graph graph, NodeEvidence evidence, DoubleMatrix metric, AutoSettings settings)
    {
        backend = arena.Backend;
        this.evidence = evidence;
        this.metric = metric;
        this.settings = settings;
        lambdas = settings.Lambdas;

        int[][] folds = evidence.Folds(settings.Holdout, settings.Seed);
        int enoughFolds = Math.Min(MaxFolds, Sizes.CeilingDivide(EnoughHidden, folds[0].Length));
        var routes = GraphRoutes.Upload(arena, NodeOrder.On(arena.Backend, graph));
        solvers = Array.ConvertAll(FoldSolver.Groups(backend, [.. folds.Take(enoughFolds)]), group => new FoldSolver(
            arena,
            routes,
            evidence,
            group
        ));
    }

    public ChosenLambda Choose()
    {
        double lambda = settings.LambdasAreGiven ? BestOfAll() : Walk();
        return new ChosenLambda(lambda, [.. gains.Keys.Select(step => new LambdaScore(lambdas[step], Score(step)))]);
    }

    /// <summary>The top of the parabola through a score and its neighbours, so that near ties do not flip.</summary>
    private static double Peak(double lambda, double fallBelow, double fallAbove)
    {
        double doublings = (fallBelow - fallAbove) / (fallBelow + fallAbove + double.Epsilon) / 2;
        return Math.Round(lambda * Math.Pow(2, doublings), digits: 4);
    }

    /// <summary>A strong penalty fills in the hidden nodes fastest, so the path runs downwards.</summary>
    private double BestOfAll() => lambdas[Enumerable.Range(0, lambdas.Length).Reverse().MaxBy(Score)];

    /// <summary>
    /// The score has one peak, so the walk goes uphill until it falls. It gives 0 for a useless graph.
    /// </summary>
    private double Walk()
    {
        int first = Array.IndexOf(lambdas, FirstLambda);
        double costOfStep = Tuning.CostOfLambdaStep * Math.Abs(Score(first));
        double Net(int step) =>
            step < 0 || step >= lambdas.Length ? double.MinValue : Score(step) - (costOfStep * Math.Abs(step - first));

        int best = first;
        int direction = Net(best) >= Net(best + 1) ? -1 : 1;
        while (Net(best + direction) > Net(best))
        {
            best += direction;
        }

        bool helps = gains[best].ShrunkGains.IsPositiveBy(MinSignificance);
        return helps ? Peak(lambdas[best], Net(best) - Net(best - 1), Net(best) - Net(best + 1)) : 0;
    }

    private double Score(int step)
    {
        if (!gains.TryGetValue(step, out HeldOutGain tried))
        {
            tried = Try(settings.Penalty(lambdas[step], evidence.Latent));
            gains[step] = tried;
        }

        return tried.Gain;
    }

    private HeldOutGain Try(Penalty penalty)
    {
        double gain = 0;
        Moments shrunkGains = default;
        FloatMatrix[] priors = backend.ParallelFor(solvers, solver => solver.Priors(penalty));
        foreach ((FoldSolver solver, FloatMatrix mu) in solvers.Zip(priors))
        {
            for (int row = 0; row < mu.Rows; row++)
            {
                Span<float> coordinates = evidence.Coordinates[solver.Hidden[row]];
                gain += Gain(coordinates, mu[row], share: 1);
                shrunkGains.Add(Gain(coordinates, mu[row], Shrinkage));
            }
        }
        return new HeldOutGain(gain, shrunkGains);
    }

    /// <summary>
    /// The log-likelihood gained over predicting the mean. It is taken in the decoder's metric, or dimensions of pure
    /// noise, which ask for the strongest penalty, would outvote the signal.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double Gain(ReadOnlySpan<float> coordinates, ReadOnlySpan<float> mu, double share)
    {
        double gain = 0;
        for (int k = 0; k < mu.Length; k++)
        {
            double error = coordinates[k] - (share * mu[k]);
            gain += metric[k, k] * metric[k, k] * ((coordinates[k] * coordinates[k]) - (error * error)) / 2;
        }

        return gain;
    }

    private readonly record struct HeldOutGain(double Gain, Moments ShrunkGains);
}

/// <summary>The penalty of a fit, and the scores of those that were tried.</summary>
internal sealed record ChosenLambda(double Lambda, LambdaScore[] Scores);
