using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Randomness;

namespace Gfl.Kernels.Decoding;

// A thread is a chain, with z and the activations in registers for all its steps.
internal readonly unsafe partial record struct LangevinSample
{
    public void Launch(GpuBackend gpu) =>
        DecoderKernel.Launch(
            gpu,
            this,
            Decoder.Shape,
            Sizes.CeilingDivide(Chains.Count, GpuBackend.GroupSize),
            GpuBackend.GroupSize
        );

    public void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>
    {
        const int SquareFloats = 2 * 64 * 64;
        Quads w1ByInput = Quads.StageIf(
            THidden.Count * TLatent.Count <= 1024,
            Decoder.W1ByInput,
            THidden.Count * TLatent.Count
        );
        var decoder = new RegisterDecoder<TLatent, THidden>(Decoder, SquareFloats);
        long sample = GpuThread.GlobalIndex;
        if (sample >= Chains.Count)
        {
            return;
        }

        int node = Chains.NodeOf(sample),
            key = Keys[node],
            chain = (int)(sample % Chains.PerNode);
        var state = Quads.Global(Chains.Values.Row(sample, TLatent.Count));
        var mean = Quads.Global(Means.Row(node, TLatent.Count));
        TLatent z = Start == ChainStart.Previous ? TLatent.Read(state) : Begin<TLatent>(key, chain, mean);
        for (int step = 1; step <= Steps; step++)
        {
            ActiveMask active1 = default,
                active2 = default;
            THidden a = decoder.Forward(z, ref active1, ref active2, default(Discard));
            THidden delta = decoder.Backward(
                a,
                Decoder.Projections.At(node, THidden.Count),
                active1,
                active2,
                default(Discard)
            );
            for (int quad = 0; quad < TLatent.Count / 4; quad++)
            {
                Float4 gradient = RegisterDecoder<TLatent, THidden>.DotRows(delta, w1ByInput + (quad * THidden.Count));
                z = z.Push(
                    Advance(z.First, gradient, mean[quad], Quads.Global(StepSizes)[quad], Noise(key, chain, step, quad))
                );
            }
        }

        z.Write(state);
    }

    private static Float4 Advance(Float4 z, Float4 gradient, Float4 mean, Float4 stepSize, Float4 noise) =>
        new(
            Advance<Scalar>(new(z.X), new(gradient.X), new(mean.X), new(stepSize.X), new(noise.X)).Value,
            Advance<Scalar>(new(z.Y), new(gradient.Y), new(mean.Y), new(stepSize.Y), new(noise.Y)).Value,
            Advance<Scalar>(new(z.Z), new(gradient.Z), new(mean.Z), new(stepSize.Z), new(noise.Z)).Value,
            Advance<Scalar>(new(z.W), new(gradient.W), new(mean.W), new(stepSize.W), new(noise.W)).Value
        );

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
        DrawBits(
            Scalar.Bits((uint)key),
            Scalar.Bits((uint)chain),
            step,
            quad,
            out Scalar n0,
            out Scalar n1,
            out Scalar n2,
            out Scalar n3
        );
        Philox.ToNormals(ref n0, ref n1);
        Philox.ToNormals(ref n2, ref n3);
        return new(n0.Value, n1.Value, n2.Value, n3.Value);
    }
}
