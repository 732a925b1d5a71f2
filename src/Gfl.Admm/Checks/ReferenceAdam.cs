namespace Gfl.Admm.Checks;

/// <summary>Adam from Kingma and Ba's formulas, on a gradient clipped to norm 1. The parameters start at 0.</summary>
internal sealed class ReferenceAdam(int length, double learningRate)
{
    private const double Epsilon = 1e-8;

    private readonly double[] first = new double[length];
    private readonly double[] second = new double[length];
    private int steps;

    public double[] Parameters { get; } = new double[length];

    public void Step(double[] gradient)
    {
        steps++;
        double firstBias = 1 - Math.Pow(0.9, steps);
        double secondBias = 1 - Math.Pow(0.999, steps);
        double norm = Math.Sqrt(gradient.Sum(value => value * value));
        double clip = Math.Max(1, norm);
        for (int index = 0; index < gradient.Length; index++)
        {
            first[index] = (0.9 * first[index]) + (0.1 * gradient[index] / clip);
            second[index] = (0.999 * second[index]) + (0.001 * Math.Pow(gradient[index] / clip, 2));
            double scale = Math.Sqrt(second[index] / secondBias) + Epsilon;
            Parameters[index] -= learningRate * first[index] / firstBias / scale;
        }
    }
}
