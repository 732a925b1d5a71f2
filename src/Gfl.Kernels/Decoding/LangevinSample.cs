using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Randomness;

namespace Gfl.Kernels.Decoding;

/// <summary>
/// All Langevin steps of every chain: z += delta (grad ln P(y | z) - (z - mu)) + sqrt(2 delta) noise.
/// A chain's last state is its sample. A chain that blows up ends huge or NaN, for <see cref="SampleMoments"/> to find.
/// </summary>
/// <param name="Decoder">Up to date.</param>
/// <param name="Chains">Receives the samples.</param>
/// <param name="Means">mu, [node][Stride].</param>
/// <param name="StepSizes">delta for each dimension, [Stride], and zero in the padding.</param>
/// <param name="Steps">Steps of each chain.</param>
/// <param name="Start">Where chains begin.</param>
/// <param name="Keys">Each node's number in the whole graph, so that sharding changes no noise.</param>
/// <param name="Seed">With the next two, key, chain and step, it fixes the noise.</param>
/// <param name="Use">Keeps different samplers apart.</param>
/// <param name="Iteration">Of ADMM.</param>
/// <param name="Portion">Set by a GPU's launch.</param>
internal readonly unsafe partial record struct LangevinSample(
    GramDecoder Decoder,
    SampleBlock Chains,
    View<float> Means,
    View<float> StepSizes,
    int Steps,
    ChainStart Start,
    View<int> Keys,
    int Seed,
    RandomUse Use,
    int Iteration,
    LangevinPortion Portion = default
) : IOperation, IDecoderOperation
{
    [MethodImpl(AggressiveInlining)]
    private static T Advance<T>(T z, T likelihoodGradient, T mean, T stepSize, T noise)
        where T : unmanaged, ILanes<T> =>
        T.Fma(T.Sqrt(stepSize + stepSize), noise, T.Fma(stepSize, likelihoodGradient - (z - mean), z));

    /// <summary>Random bits for four dimensions. Step 0 is the start.</summary>
    [MethodImpl(AggressiveInlining)]
    private void DrawBits<T>(T node, T chain, int step, int quad, out T n0, out T n1, out T n2, out T n3)
        where T : unmanaged, ILanes<T>
    {
        n0 = chain;
        n1 = node;
        n2 = T.Bits((uint)((step * (DecoderShape.MaxLatent / 4)) + quad));
        n3 = T.Bits((uint)Iteration);
        Philox.Scramble((uint)Seed, (uint)Use, ref n0, ref n1, ref n2, ref n3);
    }
}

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

/// <summary>The steps of a <see cref="LangevinSample"/> that one launch on a GPU takes.</summary>
/// <param name="StepsBefore">That earlier launches have taken.</param>
/// <param name="LastStep">Counted from 1.</param>
internal readonly record struct LangevinPortion(int StepsBefore, int LastStep);
