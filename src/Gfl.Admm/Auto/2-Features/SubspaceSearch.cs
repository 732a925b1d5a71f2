using Gfl.Kernels.Randomness;

namespace Gfl.Admm.Auto;

/// <summary>
/// Finds the leading axes of wide rows by subspace iteration on the device. After two plain rounds, each multiplies by
/// X'X less a shift. The shifts are the roots of the Chebyshev polynomial that is flattest over the unwanted
/// eigenvalues, so seven rounds converge further than fourteen plain ones.
/// </summary>
internal static class SubspaceSearch
{
    /// <summary>The spare axes let the kept ones converge, even in the flat spectrum of words.</summary>
    private const int Axes = 64;
    private const int PlainRounds = 2;
    private const int ShiftedRounds = 5;

    /// <summary>Orthonormal rows that span the leading axes.</summary>
    public static DoubleMatrix Run(Arena arena, SampleScatter scatter, RandomStream random)
    {
        int columns = scatter.Columns;
        var start = new FloatMatrix(FloatMatrix.Padded(columns), Axes);
        foreach (ref float value in start.Values.AsSpan(0, columns * Axes))
        {
            value = (float)(random.NextUniform() - 0.5);
        }

        var axes = DeviceMatrix.Upload(arena, start);
        DeviceMatrix stretched = axes.Like(arena);
        DeviceMatrix correction = axes.Like(arena, Axes);
        var gramSums = new CrossSums(arena, axes.Rows, Axes, Axes);
        double minEigenvalue = 0;
        for (int round = 0; round < PlainRounds + ShiftedRounds; round++)
        {
            double shift = round < PlainRounds ? 0 : minEigenvalue * Root(round - PlainRounds);
            scatter.Multiply(axes, stretched);
            stretched.SetSum(1, stretched, -shift, axes);

            var step = GramSchmidt.Of(gramSums.Read(stretched, stretched));
            correction.Write(step.Correction.ToFloats());
            axes.SetProduct(stretched, correction);

            // The first round's axes were not of length 1, so their stretch says nothing.
            minEigenvalue = round == 0 ? 0 : Math.Max(minEigenvalue, step.MinLength + shift);
        }

        DoubleMatrix subspace = axes.Download().ToDoubles(columns, Axes).Transposed();
        subspace.OrthonormaliseRows();
        return subspace;
    }

    /// <summary>Rising from 0 to 1, so that the large ones meet a good estimate of the eigenvalue.</summary>
    private static double Root(int index) => (1 - Math.Cos(Math.PI * (index + 0.5) / ShiftedRounds)) / 2;
}
