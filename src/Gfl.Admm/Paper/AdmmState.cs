namespace Gfl.Admm.Paper;

/// <summary>
/// The arrays of a <see cref="PaperAdmm"/>, in their padded layouts. Chains restart in every iteration, so these and
/// the history are its whole state.
/// </summary>
/// <param name="Phi">The decoder's parameters.</param>
/// <param name="AdamMoments">Two for each parameter.</param>
/// <param name="Mu">[node][stride].</param>
/// <param name="Nu">[edge][stride].</param>
/// <param name="W">[edge][stride].</param>
internal sealed record AdmmState(float[] Phi, float[] AdamMoments, float[] Mu, float[] Nu, float[] W);
