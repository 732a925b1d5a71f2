using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>A quick look at whether a ReLU decoder has anything to learn, for the price of one regression.</summary>
internal static class NonlinearityTest
{
    /// <summary>As many as a hidden layer has.</summary>
    private const int ReluFeatures = 32;

    /// <summary>For each node. It keeps twin and dead features from making the regression singular.</summary>
    private const double Ridge = 1e-4;

    /// <summary>
    /// The share of the linear decoder's error on hidden nodes that goes when what it leaves out of each node is
    /// regressed on random ReLU features of the neighbours' coordinates.
    /// </summary>
    public static double ShareOfError(
        Backend backend,
        Graph graph,
        FloatMatrix features,
        LinearDecoder linear,
        int seed
    )
    {
        FloatMatrix coordinates = backend.Times(features, linear.Encoder);
        FloatMatrix leftOut = backend.Times(coordinates, linear.Loadings);
        leftOut.AddScaled(-1, features);

        FloatMatrix around = backend.Times(GraphOperators.NeighbourMeans(backend, graph), coordinates);
        double explained = ExplainedSquares(backend, RandomReluFeatures(backend, around, seed), leftOut);
        double squares = backend.Cross(leftOut, leftOut).Trace();

        // The error within the latent space is about 1 for each dimension.
        double error = squares + (linear.Noise * linear.Latent * features.Rows);
        double byChance = squares * ReluFeatures / features.Rows;
        return (explained - byChance) / error;
    }

    /// <summary>ReLUs along random directions, each with its kink at a random point.</summary>
    private static FloatMatrix RandomReluFeatures(Backend backend, FloatMatrix points, int seed)
    {
        var random = new RandomStream(seed, RandomUse.Weights);
        FloatMatrix reluFeatures = backend.Times(
            points,
            DoubleMatrix.Of(points.Columns, ReluFeatures, (_, _) => random.NextNormal())
        );
        float[] kinks =
        [
            .. Enumerable
                .Range(0, ReluFeatures)
                .Select(feature => -reluFeatures[random.NextBelow(points.Rows)][feature]),
        ];
        reluFeatures.AddToRows(kinks);
        foreach (ref float value in reluFeatures.Values.AsSpan())
        {
            value = float.MaxNative(value, 0);
        }

        return reluFeatures.WithOnes();
    }

    private static double ExplainedSquares(Backend backend, FloatMatrix regressors, FloatMatrix targets)
    {
        DoubleMatrix gram = backend.Cross(regressors, regressors);
        for (int row = 0; row < gram.Rows; row++)
        {
            gram[row, row] += Ridge * (gram[row, row] + regressors.Rows);
        }

        gram.Factor();
        DoubleMatrix products = backend.Cross(targets, regressors);
        double explained = 0;
        double[] slopes = new double[products.Columns];
        for (int target = 0; target < targets.Columns; target++)
        {
            products.Row(target).CopyTo(slopes);
            gram.Solve(slopes);
            explained += Vectors.Dot(slopes, products.Row(target));
        }

        return explained;
    }
}
