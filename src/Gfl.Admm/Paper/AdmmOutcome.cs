using Gfl.Nn;

namespace Gfl.Admm.Paper;

/// <summary>Where Algorithm 1 ended at one lambda.</summary>
/// <param name="Weights">The decoder.</param>
/// <param name="Mu">[node][stride].</param>
/// <param name="History">The residuals of each iteration.</param>
internal sealed record AdmmOutcome(DecoderWeights Weights, FloatMatrix Mu, Residuals[] History);
