using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Randomness;

namespace Gfl.Kernels.Decoding;

// A thread is a chain, with z and the activations in registers for all its steps.
internal readonly unsafe partial record struct LangevinSample
{
    public void Launch(GpuBackend gpu) => DecoderKernel.LaunchOver(gpu, this, Decoder.Shape, Chains.Count);

    public void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>
    {
        const int SquareFloats = 2 * 64 * 64;
        const int MostStagedW1 = 1024;
        int w1Floats = THidden.Count * TLatent.Count;
        Quads w1ByInput = Quads.StageIf(w1Floats <= MostStagedW1, Decoder.W1ByInput, w1Floats);
        var decoder = new RegisterDecoder<TLatent, THidden>(Decoder, SquareFloats);
        long sample = GpuThread.GlobalIndex;
        if (sample >= Chains.Count)
        {
            return;
        }

        int node = Chains.NodeOf(sample);
        int key = Keys[node];
        int chain = (int)(sample % Chains.PerNode);
        var state = Quads.Global(Chains.Values.Row(sample, TLatent.Count));
        var mean = Quads.Global(Means.Row(node, TLatent.Count));
        var stepSizes = Quads.Global(StepSizes);
        TLatent z = Start == ChainStart.Previous ? TLatent.Read(state) : Begin<TLatent>(key, chain, mean);
        for (int step = 1; step <= Steps; step++)
        {
            ActiveMask active1 = default;
            ActiveMask active2 = default;
            THidden a = decoder.Forward(z, ref active1, ref active2, default(Discard));
            float* c = Decoder.Projections.At(node, THidden.Count);
            THidden delta = decoder.Backward(a, c, active1, active2, default(Discard));
            for (int quad = 0; quad < TLatent.Count / 4; quad++)
            {
                Float4 gradient = RegisterDecoder<TLatent, THidden>.DotRows(delta, w1ByInput + (quad * THidden.Count));
                Float4 next = Advance(z.First, gradient, mean[quad], stepSizes[quad], Noise(key, chain, step, quad));
                z = z.Push(next);
            }
        }

        z.Write(state);
    }

    private static Float4 Advance(Float4 z, Float4 gradient, Float4 mean, Float4 stepSize, Float4 noise)
    {
        float nextX = Advance(z.X, gradient.X, mean.X, stepSize.X, noise.X);
        float nextY = Advance(z.Y, gradient.Y, mean.Y, stepSize.Y, noise.Y);
        float nextZ = Advance(z.Z, gradient.Z, mean.Z, stepSize.Z, noise.Z);
        float nextW = Advance(z.W, gradient.W, mean.W, stepSize.W, noise.W);
        return new Float4(nextX, nextY, nextZ, nextW);
    }

    private static float Advance(float z, float gradient, float mean, float stepSize, float noise) =>
        Advance(new Scalar(z), new Scalar(gradient), new Scalar(mean), new Scalar(stepSize), new Scalar(noise)).Value;

    private TLatent Begin<TLatent>(int key, int chain, Quads mean)
        where TLatent : unmanaged, IRegisters<TLatent>
    {
        TLatent z = default;
        for (int quad = 0; quad < TLatent.Count / 4; quad++)
        {
            int left = Decoder.Shape.Latent - (4 * quad);
            var used = new Float4(left > 0 ? 1f : 0f, left > 1 ? 1f : 0f, left > 2 ? 1f : 0f, left > 3 ? 1f : 0f);
            z = z.Push(Float4.Fma(Noise(key, chain, 0, quad), used, Start == ChainStart.Prior ? mean[quad] : default));
        }

        return z;
    }

    private Float4 Noise(int key, int chain, int step, int quad)
    {
        var keyBits = Scalar.Bits((uint)key);
        var chainBits = Scalar.Bits((uint)chain);
        DrawBits(keyBits, chainBits, step, quad, out Scalar n0, out Scalar n1, out Scalar n2, out Scalar n3);
        Philox.ToNormals(ref n0, ref n1);
        Philox.ToNormals(ref n2, ref n3);
        return new Float4(n0.Value, n1.Value, n2.Value, n3.Value);
    }
}
