namespace Gfl.Admm.Auto;

/// <summary>The way from prepared attributes to the few features that the decoder models.</summary>
/// <param name="Axes">[feature][kept column].</param>
/// <param name="UnitRows">Whether each node's scores are scaled to length 1, as suits words.</param>
/// <param name="Mean">Subtracted next.</param>
/// <param name="WinsorLimit">
/// The length beyond which a node's features lose weight. See <see cref="HeavyTails"/>.
/// </param>
internal sealed record Projection(DoubleMatrix Axes, bool UnitRows, float[] Mean, double WinsorLimit);
