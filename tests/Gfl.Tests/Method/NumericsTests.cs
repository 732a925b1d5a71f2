using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class NumericsTests
{
    private static readonly int[] Sizes = [1, 2, 3, 8, 61];

    [Theory]
    [InlineData("random")]
    [InlineData("rank two")]
    [InlineData("zero")]
    [InlineData("identity")]
    [InlineData("graded")]
    [InlineData("path")]
    public void EigenpairsAreOrthonormalAndRebuildTheMatrix(string kind) => Assert.All(Sizes, size =>
        {
            var random = new Random(size);
            var noise = DoubleMatrix.Of(size, size, (_, _) => random.NextDouble() - 0.5);
            var matrix = DoubleMatrix.Of(size, size, (i, j) => kind switch
                {
                    "random" => noise[i, j] + noise[j, i],
                    "rank two" => (noise[0, i] * noise[0, j]) + (noise[i, 0] * noise[j, 0]),
                    "zero" => 0,
                    "identity" => i == j ? 1 : 0,
                    "graded" => (noise[i, j] + noise[j, i]) * Math.Pow(0.3, i + j),
                    _ => Math.Abs(i - j) == 1 ? 1 : 0,
                });

            (double[] values, DoubleMatrix vectors) = matrix.Eigen(size);

            Assert.Equal(values.OrderDescending(), values);
            var scaled = DoubleMatrix.Of(size, size, (row, rank) => vectors[row, rank] * values[rank]);
            AssertNear(matrix, scaled * vectors.Transposed());
            AssertNear(DoubleMatrix.Identity(size), vectors.Transposed() * vectors);
            Assert.Equal(values[0], matrix.Eigen(1).Values.Single());
        });

    [Fact]
    public void TheLargestEntryOfAnEigenvectorIsPositive()
    {
        double[] entries = [1, -2, -2, 4];
        (double[] values, DoubleMatrix vectors) = DoubleMatrix.Of(2, 2, (i, j) => entries[(2 * i) + j]).Eigen(1);
        Assert.Equal(5, values[0], 1e-14);
        Assert.Equal(-1 / Math.Sqrt(5), vectors[0, 0], 1e-14);
        Assert.Equal(2 / Math.Sqrt(5), vectors[1, 0], 1e-14);
    }

    [Fact]
    public void QuicksortSortsAsTheFrameworkDoes() => Seeds.For(300, random =>
        {
            int count = random.Below(random.Pick(20, 3000));
            int kinds = random.Pick(1, 3, 100_000);
            Func<int, double> valueAt = random.Pick<Func<int, double>>(
                _ => random.Below(kinds) - 1.5,
                index => -index,
                index => Math.Min(index, count - index),
                index => index % 2 == 0 ? index : double.MaxValue
            );
            double[] values = [.. Enumerable.Range(0, count).Select(valueAt)];
            double[] expected = [.. values.Order()];
            Quicksort.Sort(values);
            Assert.Equal(expected, values);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ATransposeListsEachColumnByRisingRow(int threads)
    {
        const int Columns = 50;
        var random = new Random(1);
        var matrix = new SparseMatrix();
        List<(int Row, int Column, float Value)> entries = [];
        for (int row = 0; row < 9000; row++)
        {
            foreach (int column in Enumerable.Range(1, Columns - 2).Where(_ => row % 7 > 0 && random.Next(3) == 0))
            {
                entries.Add((row, column, random.NextSingle()));
                matrix.Add(column, entries[^1].Value);
            }
            matrix.EndRow();
        }

        using var backend = new CpuBackend(threads, CpuBackend.WidestVectorBits);
        SparseMatrix transposed = matrix.Transposed(backend, Columns);

        var expected = entries.OrderBy(entry => entry.Column).ToArray();
        Assert.Equal(expected.Select(entry => entry.Row), transposed.Indices.ToArray());
        Assert.Equal(expected.Select(entry => entry.Value), transposed.Values.ToArray());
        Assert.Equal(
            Enumerable.Range(0, Columns + 1).Select(column => entries.Count(entry => entry.Column < column)),
            transposed.Offsets.ToArray()
        );
    }

    private static void AssertNear(DoubleMatrix expected, DoubleMatrix actual) =>
        Assert.All(expected.Values.Zip(actual.Values), pair => Assert.Equal(pair.First, pair.Second, 1e-13));
}
