using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;

namespace Gfl.Nn;

/// <summary>Adam on a gradient clipped to norm 1. The moments persist from one ADMM iteration to the next.</summary>
internal sealed class Adam(Arena arena, DeviceArray<float> parameters, double learningRate)
{
    private readonly RowReduction squares = new(arena, SumSquares.RowsFor((int)parameters.Length), SumSquares.Width);

    /// <summary>The first moments, then the second.</summary>
    public DeviceArray<float> Moments { get; } = arena.Allocate<float>(2 * parameters.Length);

    public int StepsTaken { get; set; }

    public void Step(View<float> gradient)
    {
        int length = (int)parameters.Length;
        StepsTaken++;

        // Both moments start at zero, and these undo that bias.
        float rate = (float)(learningRate / (1 - Math.Pow(AdamStep.Beta1, StepsTaken)));
        float secondCorrection = (float)(1 / (1 - Math.Pow(AdamStep.Beta2, StepsTaken)));

        arena.Backend.Map(new SumSquares(gradient, length, squares.Terms));
        View<float> squareTotals = squares.Sum();
        arena.Backend.Map(new AdamStep(parameters, gradient, squareTotals, Moments, length, rate, secondCorrection));
    }
}
