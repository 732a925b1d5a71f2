using Gfl.Admm.Auto;
using Gfl.Admm.Paper;
using Gfl.Kernels.Lasso;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The ADMM updates on a random graph, from random mu, nu and w, against the paper's formulas.</summary>
internal sealed class GraphChecks
{
    private const double Gamma = 0.75;

    private readonly CheckCase test;
    private readonly int latent;
    private readonly int stride;
    private readonly Graph graph;
    private readonly double[][] targets;
    private double[][] mu;
    private double[][] nu = [];
    private double[][] w = [];

    public GraphChecks(CheckCase test)
    {
        this.test = test;
        latent = test.Shape.Latent;
        stride = test.Shape.Stride;
        graph = test.RandomGraph((test.Shape.Nodes * test.Shape.Samples) + 5);
        targets = test.Normal(graph.Nodes, latent);
        mu = test.Normal(graph.Nodes, latent);
    }

    /// <summary>Large enough to fuse some edges and not others.</summary>
    private double Lambda => Gamma * Math.Sqrt(latent);

    public IEnumerable<Comparison> Averages()
    {
        double[][] Averaged(double[][] rows) =>
            Tabulate(graph.Nodes, latent, (node, k) =>
                graph.Adjacent(node).Append(node).Average(other => rows[other][k])
            );

        FloatMatrix actual = GraphOperators.Averaged(test.Backend, graph, ToMatrix(mu), rounds: 2);
        return [Comparison.Of("neighbour averages", Flat(Averaged(Averaged(mu))), actual.Values)];
    }

    /// <summary>As the sums that they give over each node's neighbours.</summary>
    public IEnumerable<Comparison> CountsOfLinks()
    {
        double unit = graph.Weights.Sum(weight => (double)weight * weight) / graph.Weights.Sum();
        double Term(int node, int index, int k)
        {
            int other = graph.Neighbour(node, index);
            double ofHub = Math.Sqrt(2.0 * graph.Edges) / Math.Max(graph.Degree(node), graph.Degree(other));
            return graph.NeighbourWeights(node)[index] / unit * Math.Min(1, ofHub) * mu[other][k];
        }

        double[][] expected = Tabulate(graph.Nodes, latent, (node, k) =>
            Enumerable.Range(0, graph.Degree(node)).Sum(index => Term(node, index, k))
        );
        var rows = DeviceMatrix.Upload(test.Arena, ToMatrix(mu));
        DeviceMatrix sums = rows.Like(test.Arena);
        sums.SetProduct(LinkCounts.Upload(test.Arena, graph), rows);
        return [Comparison.Of("link counts", Flat(expected), sums.Download().Values)];
    }

    /// <summary>The paper's sweep.</summary>
    public IEnumerable<Comparison> Sweep()
    {
        nu = test.Normal(graph.Edges, latent);
        w = test.Normal(graph.Edges, latent);
        var lasso = new FusedLasso(test.Arena, graph, graph.Weights, stride);
        lasso.Mu.Write(Floats(Padded(mu, stride)));
        lasso.Nu.Write(Floats(Padded(nu, stride)));
        lasso.W.Write(Floats(Padded(w, stride)));
        lasso.UpdateMu(test.Upload(targets, stride), Gamma);
        lasso.UpdateNuAndW(Lambda, Gamma);

        double[] shares = Times(graph.Edges, _ => 1.0);
        double[][] pulls = Pulls(shares, ownShare: 0);
        var actual = new Outcome(lasso.Mu.ToArray(), lasso.Nu.ToArray(), lasso.W.ToArray(), lasso.ReadResiduals(Gamma));
        return CompareSweep(prefix: "", actual, Tabulate(graph.Nodes, latent, NextMu), graph.Weights, quadratic: 0);

        double NextMu(int node, int k) =>
            (targets[node][k] + (Gamma * pulls[node][k])) / (1 + (Gamma * graph.Degree(node)));
    }

    /// <summary>
    /// Some of the auto preset's sweeps from zero, in which a third of the nodes have no evidence. They are the second
    /// of two problems, and the first has no evidence at all, so that it settles at once.
    /// </summary>
    public IEnumerable<Comparison> DampedSweeps()
    {
        const int Sweeps = 3;
        const double Quadratic = 0.5;
        double[] shares = Times(graph.Edges, _ => (1 + test.Below(8)) / 8.0);
        double[] strengths = GraphOperators.Strengths(graph, Floats(shares));
        double[] observed = Times(graph.Nodes, node => (graph.Nodes - node) % 3 == 2 ? 0.0 : 1);
        double[] reliabilities = Times(latent, k => 4 - (k / 16.0));
        var evidence = new Evidence(
            Targets: test.Upload(targets, stride),
            NodeWeights: test.Upload([.. new double[graph.Nodes], .. observed]),
            DimensionWeights: test.Upload([reliabilities], stride)
        );

        var lasso = new DampedLasso(
            test.Arena,
            FlowPlan.Upload(test.Arena, graph, Floats(shares)),
            stride,
            problems: 2
        );
        var rule = new StoppingRule(Tolerance: 0, MaxChecks: Sweeps, SweepsPerCheck: 1);
        List<Residuals> history = [];
        lasso.Solve(evidence, new Penalty(Lambda, Quadratic, Gamma), rule, history);

        mu = Tabulate(graph.Nodes, latent, (_, _) => 0);
        nu = Tabulate(graph.Edges, latent, (_, _) => 0);
        w = nu;
        float[] ones = Times(graph.Edges, _ => 1f);
        for (int sweep = 1; sweep < Sweeps; sweep++)
        {
            mu = NextMu();
            (nu, w) = NextNuAndW(mu, ones, Quadratic, EdgeShrink.Relaxation);
        }
        return CompareSweep(
            prefix: "damped ",
            LastProblemOf(lasso, history[^1]),
            NextMu(),
            ones,
            Quadratic,
            EdgeShrink.Relaxation
        );

        double[][] NextMu()
        {
            double[][] pulls = Pulls(shares, ownShare: 1);
            return Tabulate(graph.Nodes, latent, (node, k) => Damped(node, k, pulls[node][k]));
        }

        double Damped(int node, int k, double pull)
        {
            bool isIslandWithoutEvidence = observed[node] + strengths[node] == 0;
            if (isIslandWithoutEvidence)
            {
                return 0;
            }

            double weight = observed[node] * reliabilities[k];
            return ((weight * targets[node][k]) + (Gamma * pull)) / (weight + (2 * Gamma * strengths[node]));
        }
    }

    private static double RootMeanSquare(double[][] a, double[][] b) =>
        Math.Sqrt(a.Zip(b, Distance).Average(distance => distance * distance));

    private static bool IsZero(double[] row) => row.All(value => value == 0);

    private Outcome LastProblemOf(DampedLasso lasso, Residuals residuals)
    {
        float[] sums = lasso.Sums.ToArray()[^(graph.Edges * stride)..];
        float[] slacks = lasso.Slacks.ToArray()[^graph.Edges..];
        float[] nextW = Times(sums.Length, entry => slacks[entry / stride] * sums[entry]);
        float[] nextNu = Times(sums.Length, entry => sums[entry] - nextW[entry]);
        return new Outcome(lasso.Mu.ToArray()[^(graph.Nodes * stride)..], nextNu, nextW, residuals);
    }

    /// <summary>Each node's sum over its edges of share (ownShare mu_i + mu_j + nu_ij - w_ij).</summary>
    private double[][] Pulls(double[] shares, double ownShare)
    {
        double[][] sums = Times(graph.Nodes, _ => new double[latent]);
        for (int edge = 0; edge < graph.Edges; edge++)
        {
            (int i, int j) = graph.GetEdge(edge);
            for (int k = 0; k < latent; k++)
            {
                sums[i][k] += shares[edge] * ((ownShare * mu[i][k]) + mu[j][k] + nu[edge][k] - w[edge][k]);
                sums[j][k] += shares[edge] * ((ownShare * mu[j][k]) + mu[i][k] - nu[edge][k] + w[edge][k]);
            }
        }

        return sums;
    }

    /// <summary>Compares the device's sweep with the expected mu, and with the nu and w that follow from it.</summary>
    private Comparison[] CompareSweep(
        string prefix,
        Outcome actual,
        double[][] nextMu,
        float[] weights,
        double quadratic,
        double relaxation = 1
    )
    {
        (double[][] nextNu, double[][] nextW) = NextNuAndW(nextMu, weights, quadratic, relaxation);
        double primal = RootMeanSquare(Times(graph.Edges, edge => Difference(edge, nextMu)), nextNu);
        double dual = Gamma * RootMeanSquare(nextNu, nu);
        double fusedShare = (double)nextNu.Count(IsZero) / graph.Edges;
        Residuals residuals = actual.Residuals;
        double[] actualResiduals = [residuals.Primal, residuals.Dual, residuals.FusedShare];
        return
        [
            Comparison.Of($"{prefix}mu update", Padded(nextMu, stride), actual.Mu),
            Comparison.Of($"{prefix}nu update", Padded(nextNu, stride), actual.Nu),
            Comparison.Of($"{prefix}w update", Padded(nextW, stride), actual.W),
            Comparison.Of($"{prefix}residuals", [primal, dual, fusedShare], actualResiduals),
        ];
    }

    private (double[][] Nu, double[][] W) NextNuAndW(
        double[][] nextMu,
        float[] weights,
        double quadratic,
        double relaxation
    )
    {
        double[][] s = Times(graph.Edges, edge => ShiftedDifference(edge, nextMu, relaxation));
        double[][] nextNu = Times(graph.Edges, edge => SoftThreshold(s[edge], weights[edge], quadratic));
        return (nextNu, Tabulate(graph.Edges, latent, (edge, k) => s[edge][k] - nextNu[edge][k]));
    }

    /// <summary>mu_i - mu_j.</summary>
    private double[] Difference(int edge, double[][] nextMu)
    {
        (int i, int j) = graph.GetEdge(edge);
        return Times(latent, k => nextMu[i][k] - nextMu[j][k]);
    }

    /// <summary>s = relaxation (mu_i - mu_j) + (1 - relaxation) nu + w.</summary>
    private double[] ShiftedDifference(int edge, double[][] nextMu, double relaxation)
    {
        double[] gap = Difference(edge, nextMu);
        return Times(latent, k => (relaxation * gap[k]) + ((1 - relaxation) * nu[edge][k]) + w[edge][k]);
    }

    /// <summary>nu = max(0, 1 - lambda weight / (gamma |s|)) s / (1 + quadratic / gamma).</summary>
    private double[] SoftThreshold(double[] s, double weight, double quadratic)
    {
        double norm = Distance(s, new double[latent]);
        double kept = Math.Max(0, 1 - (Lambda * weight / (Gamma * norm))) / (1 + (quadratic / Gamma));
        return Array.ConvertAll(s, value => kept * value);
    }

    private sealed record Outcome(float[] Mu, float[] Nu, float[] W, Residuals Residuals);
}
