using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The matrix products, against plain sums.</summary>
internal static class LinearChecks
{
    public static IEnumerable<Comparison> Products(CheckCase test)
    {
        int rows = (test.Shape.Nodes * test.Shape.Samples) + 30;
        int inner = test.Shape.Hidden2;
        int columns = test.Shape.Latent;
        double[][] left = test.Normal(rows, inner);
        double[][] right = test.Normal(inner, columns);
        double[][] tall = test.Normal(rows, columns);
        double[][] thinned = Thinned(test, left);

        Arena arena = test.Arena;
        var deviceLeft = DeviceMatrix.Upload(arena, ToMatrix(left));
        var deviceTall = DeviceMatrix.Upload(arena, ToMatrix(tall));
        var deviceRight = new DeviceMatrix(arena, deviceLeft.Width, columns);
        deviceRight.Values.Clear();
        deviceRight.Write(ToMatrix(right));

        DeviceMatrix rowProduct = deviceTall.Like(arena);
        rowProduct.SetProduct(deviceLeft, deviceRight);
        DeviceMatrix sparseProduct = deviceTall.Like(arena);
        sparseProduct.SetProduct(ToSparse(thinned).Upload(arena), deviceRight);
        var crossSums = new CrossSums(arena, rows, deviceLeft.Width, deviceTall.Width);
        DoubleMatrix crossProduct = crossSums.Read(deviceLeft, deviceTall);
        DoubleMatrix scatter = CrossSums.Scatter(arena.Backend, deviceLeft).ToDoubles(inner, inner);
        deviceTall.SetSum(0.5, deviceTall, -3, rowProduct);
        IEnumerable<double> sum = Flat(tall).Zip(Flat(Product(left, right)), (a, b) => (0.5 * a) - (3 * b));

        double[][] leftTransposed = Tabulate(inner, rows, (k, row) => left[row][k]);
        return
        [
            Comparison.Of("row product", Flat(Product(left, right)), rowProduct.Download().Values),
            Comparison.Of("sparse product", Flat(Product(thinned, right)), sparseProduct.Download().Values),
            Comparison.Of("cross product", Flat(Product(leftTransposed, tall)), crossProduct.Values),
            Comparison.Of("scatter", Flat(Product(leftTransposed, left)), scatter.Values),
            Comparison.Of("weighted sum", sum, deviceTall.Download().Values),
        ];
    }

    /// <summary>Every fifth row is empty, and the others keep about a third of their entries.</summary>
    private static double[][] Thinned(CheckCase test, double[][] rows)
    {
        return Tabulate(rows.Length, rows[0].Length, (row, column) => IsKept(row) ? rows[row][column] : 0);

        bool IsKept(int row) => row % 5 > 0 && test.Below(3) == 0;
    }

    public static SparseMatrix ToSparse(double[][] rows)
    {
        var sparse = new SparseMatrix();
        foreach (double[] row in rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column] != 0)
                {
                    sparse.Add(column, (float)row[column]);
                }
            }

            sparse.EndRow();
        }

        return sparse;
    }

    private static double[][] Product(double[][] a, double[][] b)
    {
        return Tabulate(a.Length, b[0].Length, Entry);

        double Entry(int i, int j) => a[i].Select((value, k) => value * b[k][j]).Sum();
    }
}
