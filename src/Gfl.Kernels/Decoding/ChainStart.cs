namespace Gfl.Kernels.Decoding;

/// <summary>Where chains begin.</summary>
internal enum ChainStart
{
    /// <summary>N(0, I).</summary>
    Standard,

    /// <summary>N(mu, I). With no steps, this samples the prior.</summary>
    Prior,

    /// <summary>Where they stopped.</summary>
    Previous,
}
