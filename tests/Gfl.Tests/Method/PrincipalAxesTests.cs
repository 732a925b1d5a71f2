using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;
using Gfl.Admm.Transforms;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class PrincipalAxesTests
{
    private const int Columns = 260;

    [Theory]
    [InlineData(900, 1.0)]
    [InlineData(200, 1.0)]
    [InlineData(900, 0.05)]
    [InlineData(20, 1.0)]
    [InlineData(3, 1.0)]
    public void TheSearchFindsTheExactAxes(int rows, double shareStored)
    {
        var random = new Random(1);
        double Value(int entry) =>
            random.NextDouble() < shareStored ? random.NextDouble() * Math.Pow(0.985, entry % Columns) : 0;
        var table = AttributeTable.FromRows([.. Enumerable.Range(0, rows * Columns).Select(Value)], Columns);
        var preprocessor = Preprocessor.Learn(Transform.None, table, Preset.Auto, []);
        using var backend = new CpuBackend(threads: 2, CpuBackend.WidestVectorBits);
        using var loader = new RowLoader(backend, preprocessor, table, Shards.Single);

        DoubleMatrix axes = PrincipalAxes.Learn(loader, seed: 0, Shards.Single);

        var prepared = new FloatMatrix(preprocessor.ToDense(table), loader.Columns).ToDoubles(rows, loader.Columns);
        DoubleMatrix scatter = prepared.Transposed() * prepared;
        DoubleMatrix along = axes * scatter * axes.Transposed();
        Assert.Equal(Math.Min(rows - 1, PrincipalAxes.MaxAxes), axes.Rows);
        Assert.All(scatter.Eigen(axes.Rows).Values.Index(), exact =>
            Assert.Equal(1, along[exact.Index, exact.Index] / exact.Item, tolerance: 1e-3)
        );
    }
}
