namespace Gfl.Admm.Numerics;

/// <summary>Gram-Schmidt on the columns of a tall table, worked out from their inner products alone.</summary>
/// <param name="Correction">The table times this has orthonormal columns, but for those that were dependent.</param>
/// <param name="MinLength">Of what any column added to those before it.</param>
internal sealed record GramSchmidt(DoubleMatrix Correction, double MinLength)
{
    /// <summary>
    /// The products are floats, so a column that adds less of its squared length adds only rounding error.
    /// </summary>
    private const double MinNewShare = 1e-6;

    /// <summary>Keeps a column of zeros from dividing by zero.</summary>
    private const double MinSquaredLength = 1e-30;

    public static GramSchmidt Of(DoubleMatrix gram)
    {
        var mixtures = new DoubleMatrix(gram.Rows, gram.Rows);
        List<int> independent = [];
        double minSquares = double.PositiveInfinity;
        for (int column = 0; column < gram.Rows; column++)
        {
            Span<double> mixture = mixtures.Row(column)[..(column + 1)];
            mixture[column] = 1;
            double squares = gram[column, column];
            foreach (int earlier in independent)
            {
                Span<double> unit = mixtures.Row(earlier)[..(earlier + 1)];
                double component = Vectors.Dot(unit, gram.Row(column));
                Vectors.AddScaled(mixture[..unit.Length], -component, unit);
                squares -= component * component;
            }

            // What is left of a dependent column stays, since it may grow into a true one. No other is built on it.
            double floor = (MinNewShare * gram[column, column]) + MinSquaredLength;
            if (squares > floor)
            {
                independent.Add(column);
            }
            double length = Math.Sqrt(Math.Max(squares, floor));
            foreach (ref double weight in mixture)
            {
                weight /= length;
            }
            minSquares = Math.Min(minSquares, Math.Max(0, squares));
        }
        return new GramSchmidt(mixtures.Transposed(), Math.Sqrt(minSquares));
    }
}
