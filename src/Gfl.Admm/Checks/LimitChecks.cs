using Gfl.Kernels.Limits;

namespace Gfl.Admm.Checks;

/// <summary>That the kernels which measure a device's limits do all the work that they are credited with.</summary>
internal static class LimitChecks
{
    private const int Length = 128;
    private const int Steps = 8;

    public static IEnumerable<Comparison> Run(CheckCase test)
    {
        double[][] rows = test.Normal(rows: 3, Length, scale: 0.1);
        DeviceArray<float>[] arrays = Array.ConvertAll(rows, test.Upload);
        test.Backend.Map(new Bandwidth(arrays[0], arrays[1], arrays[2], Length));
        test.Backend.Run(new FmaPeak(arrays[1], Length, Steps));

        double[] sums = CheckCase.Times(Length, entry => rows.Sum(row => row[entry]));
        double[] powers = Array.ConvertAll(rows[1], x => FmaPeak.SumOfStarts * (Math.Pow(1 + x, Steps) - 1));
        return
        [
            Comparison.Of("bandwidth", sums, arrays[0].ToArray()),
            Comparison.Of("FMA peak", powers, arrays[1].ToArray()),
        ];
    }
}
