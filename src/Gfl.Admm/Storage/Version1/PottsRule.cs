using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>A rule of format version 1: a Potts model on the leading principal components has the last word.</summary>
/// <param name="Mixtures">Give the model a start.</param>
/// <param name="Coupling">How strongly the neighbours' memberships count.</param>
internal sealed record PottsRule(MixtureRule Mixtures, Classifier OnLeading, double Coupling) : IClusterRule
{
    private const int MaxSteps = 30;

    /// <summary>The mean squared change in a node's memberships below which they count as still.</summary>
    private const double Settled = 5e-5;

    public FloatMatrix Memberships(Backend backend, ClusterSpaces spaces)
    {
        FloatMatrix scores = OnLeading
            .WithEqualOdds()
            .Scores(backend, spaces.Components!.WithColumns(OnLeading.Dimensions));
        if (spaces.Graph.Edges == 0)
        {
            return backend.Softmax(scores);
        }

        float[] shares = GraphOperators.Shares(backend, spaces.Graph);
        SparseMatrix neighbours = GraphOperators.OnEdges(backend, spaces.Graph, (_, _, edge) => shares[edge]);
        FloatMatrix[] starts = [Mixtures.Memberships(backend, spaces), scores];
        return starts
            .Select(start => Settle(backend, scores, neighbours, start.ArgMax()))
            .MaxBy(end => end.LogLikelihood)
            .Memberships;
    }

    private static double LogSumExp(float[] exponents)
    {
        float largest = exponents.Max();
        return largest + Math.Log(exponents.Sum(exponent => Math.Exp(exponent - largest)));
    }

    private (FloatMatrix Memberships, double LogLikelihood) Settle(
        Backend backend,
        FloatMatrix scores,
        SparseMatrix neighbours,
        int[] start
    )
    {
        var memberships = FloatMatrix.OneHot(start, scores.Columns);
        for (int step = 1; ; step++)
        {
            var prior = new FloatMatrix(scores.Rows, scores.Columns);
            prior.AddScaled(Coupling, backend.Times(neighbours, memberships));
            prior.AddToRows(OnLeading.Biases);
            FloatMatrix joint = prior.Copy();
            joint.AddScaled(1, scores);
            FloatMatrix move = backend.Softmax(joint);
            move.AddScaled(-1, memberships);
            memberships.AddScaled(Coupling == 0 ? 1 : MeanField.HalfStep, move);
            if (step == MaxSteps || move.RowLengths().Average(length => length * length) <= Settled)
            {
                double OfNode(int node) => LogSumExp([.. joint[node]]) - LogSumExp([.. prior[node]]);
                return (memberships, Enumerable.Range(0, joint.Rows).Sum(OfNode));
            }
        }
    }
}
