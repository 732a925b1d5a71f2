using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Backends;

namespace Gfl.Bench;

/// <summary>
/// What every baseline is given: the graph, the transformed attributes and the true number of clusters.
/// </summary>
internal sealed class Problem : IDisposable
{
    private const int KMeansStarts = 10;

    private readonly LabelledGraph set;

    public Problem(LabelledGraph set, int k, int seed)
    {
        (this.set, K, Seed) = (set, k, seed);
        var preprocessor = Preprocessor.Learn(set.Transform, set.Attributes, Preset.Paper, []);
        Attributes = new(preprocessor.ToDense(set.Attributes), preprocessor.Kept.Length);
    }

    public Graph Graph => set.Graph;

    public int Nodes => Graph.Nodes;

    public int K { get; }

    public int Seed { get; }

    public FloatMatrix Attributes { get; }

    public Backend Backend { get; } = new CpuBackend(1, CpuBackend.WidestVectorBits);

    public FloatMatrix PrincipalComponents()
    {
        var preprocessor = Preprocessor.Learn(set.Transform, set.Attributes, Preset.Auto, []);
        using var rows = new RowLoader(Backend, preprocessor, set.Attributes, Shards.Single);
        DoubleMatrix axes = PrincipalAxes.Learn(rows, Seed, Shards.Single);
        var plain = new Projection(
            axes,
            UnitRows: false,
            Mean: new float[axes.Rows],
            WinsorLimit: double.PositiveInfinity
        );
        return NodeFeatures.Apply(Backend, preprocessor, set.Attributes, plain).Values;
    }

    public Partition KMeans(FloatMatrix points)
    {
        int[] labels = Admm.Numerics.KMeans.Cluster(Backend, points, K, KMeansStarts, Seed);
        return new Partition(labels, Centroids.Of(points, labels).Inertia(points, labels));
    }

    /// <summary>A x, without the weights.</summary>
    public double[] Adjacent(double[] x)
    {
        double[] sums = new double[Graph.Nodes];
        for (int edge = 0; edge < Graph.Edges; edge++)
        {
            (int source, int target) = Graph.GetEdge(edge);
            sums[source] += x[target];
            sums[target] += x[source];
        }
        return sums;
    }

    /// <summary>Multiplies by X X'.</summary>
    public Func<double[], double[]> Gram()
    {
        DoubleMatrix x = DoubleMatrix.Of(Nodes, Attributes.Columns, (node, column) => Attributes[node][column]);
        return vector =>
        {
            double[] inner = new double[x.Columns];
            for (int node = 0; node < Nodes; node++)
            {
                Vectors.AddScaled(inner, vector[node], x.Row(node));
            }

            return [.. vector.Select((_, node) => Vectors.Dot(inner, x.Row(node)))];
        };
    }

    public void Dispose() => Backend.Dispose();
}

internal sealed record Partition(int[] Labels, double Inertia);
