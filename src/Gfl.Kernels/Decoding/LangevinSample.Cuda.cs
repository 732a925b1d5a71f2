using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;
using ILGPU;

namespace Gfl.Kernels.Decoding;

// A group takes a tile of chains through all their steps, with the weights, z and one layer in shared memory.
internal readonly unsafe partial record struct LangevinSample
{
    /// <summary>Long chains are cut into launches, which changes no result.</summary>
    public void Launch(GpuBackend gpu)
    {
        DecoderShape shape = Decoder.Shape;
        int groups = Sizes.CeilingDivide(Chains.Count, DecoderKernel.TileOn(gpu, shape));
        long workOfStep = DecoderKernel.Work(shape, squares: 3, edges: 4);
        long stepsAtOnce = Math.Max(1, gpu.MaxWorkOfThread / workOfStep);
        for (long before = 0; before == 0 || before < Steps; before += stepsAtOnce)
        {
            var portion = new LangevinPortion((int)before, LastStep: (int)Math.Min(Steps, before + stepsAtOnce));
            long work = Math.Max(1, portion.LastStep - before) * workOfStep;
            DecoderKernel.Launch(gpu, this with { Portion = portion }, shape, groups, work);
        }
    }

    public void RunThread<TStride, TWidth, TActivation>(int group)
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation => new TileOfChains<TStride, TWidth, TActivation>(this).Run(group);

    /// <summary>Between the passes, a thread takes four dimensions of a chain.</summary>
    private readonly struct TileOfChains<TStride, TWidth, TActivation>(LangevinSample job)
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        private readonly GroupDecoder<TStride, TWidth, TActivation> decoder = new(job.Decoder);

        private static GroupLayout Layout => GroupDecoder<TStride, TWidth, TActivation>.Layout;

        private static int Chains => GroupDecoder<TStride, TWidth, TActivation>.Samples;

        private static int ChainsOfWarp => GroupDecoder<TStride, TWidth, TActivation>.SamplesOfWarp;

        private static int QuadsOfWarp => ChainsOfWarp * Layout.LatentQuads;

        /// <summary>Where a warp has fewer quads of z than threads, so many share the neurons of each.</summary>
        private static int Sharers => QuadsOfWarp < GpuBackend.WarpSize ? GpuBackend.WarpSize / QuadsOfWarp : 1;

        public void Run(int group)
        {
            Begin(group);
            for (int step = job.Portion.StepsBefore + 1; step <= job.Portion.LastStep; step++)
            {
                RegisterTile firstLayer = decoder.FirstLayer();
                decoder.Share(firstLayer);
                decoder.Share(decoder.SecondLayer());
                decoder.Share(decoder.SecondDelta());
                decoder.Share(decoder.FirstDelta(firstLayer));
                MoveChains(step);
            }

            Group.Barrier();
            float* states = job.Chains.Values.At((long)group * Chains, TStride.Value);
            for (int entry = Group.IdxX; entry < CountIn(group) * Layout.LatentQuads; entry += Group.DimX)
            {
                decoder.Latent(entry / Layout.LatentQuads)[entry % Layout.LatentQuads].Store(states + (4 * entry));
            }
        }

        private int CountIn(int group) => (int)Math.Min(Chains, job.Chains.Count - ((long)group * Chains));

        private void Begin(int group)
        {
            bool resumes = job.Start == ChainStart.Previous || job.Portion.StepsBefore > 0;
            decoder.Load(job.Chains, (long)group * Chains, resumes ? CountIn(group) : 0);
            for (int entry = Group.IdxX; entry < (resumes ? 0 : Chains * Layout.LatentQuads); entry += Group.DimX)
            {
                int chain = entry / Layout.LatentQuads;
                int quad = entry % Layout.LatentQuads;
                Float4 centre = job.Start == ChainStart.Prior ? Mean(chain, quad) : default;
                var used = Float4.Leading(job.Decoder.Shape.Latent - (4 * quad));
                Quads z = decoder.Latent(chain);
                z[quad] = Float4.Fma(Noise(chain, quad, step: 0), used, centre);
            }

            Group.Barrier();
        }

        private void MoveChains(int step)
        {
            int lane = Group.IdxX % GpuBackend.WarpSize;
            int sharer = lane % Sharers;
            int chain = GroupDecoder<TStride, TWidth, TActivation>.FirstOfWarp + (lane / Sharers % ChainsOfWarp);
            int quad = lane / Sharers / ChainsOfWarp;
            do
            {
                Float4 gradient = GroupSums.OfNeighbours(PartOfGradient(chain, quad, sharer), Sharers);
                if (sharer == 0)
                {
                    var stepSizes = Float4.Load(job.StepSizes.Pointer + (4 * quad));
                    Quads z = decoder.Latent(chain) + quad;
                    z[0] = Advance(z[0], gradient, Mean(chain, quad), stepSizes, Noise(chain, quad, step));
                }

                quad += GpuBackend.WarpSize / Sharers / ChainsOfWarp;
            } while (quad < Layout.LatentQuads);

            GroupDecoder<TStride, TWidth, TActivation>.WaitForWarp();
        }

        /// <summary>W1' delta in four dimensions, over one sharer's neurons.</summary>
        private Float4 PartOfGradient(int chain, int quad, int sharer)
        {
            Quads deltas = decoder.Layer(chain) + sharer;
            Quads weights = decoder.W1 + ((quad * Layout.BandPitch) + sharer);
            Float4 sum = default;
            for (int first = 0; first < Layout.RowQuads; first += 8 * Sharers)
            {
                sum = AddSixteenNeurons(sum, deltas + first, weights + first, first: 0);
                sum = AddSixteenNeurons(sum, deltas + first, weights + first, first: 4);
            }

            return sum;
        }

        // ILGPU unrolls no loop.
        private static Float4 AddSixteenNeurons(Float4 sum, Quads deltas, Quads weights, int first)
        {
            sum = AddFourNeurons(sum, deltas, weights, first * Sharers);
            sum = AddFourNeurons(sum, deltas, weights, (first + 1) * Sharers);
            sum = AddFourNeurons(sum, deltas, weights, (first + 2) * Sharers);
            return AddFourNeurons(sum, deltas, weights, (first + 3) * Sharers);
        }

        private static Float4 AddFourNeurons(Float4 sum, Quads deltas, Quads weights, int quad) =>
            FourQuads.Read(weights + quad, Layout.RowQuads).AddProductTo(sum, deltas[quad]);

        private Float4 Mean(int chain, int quad) =>
            Float4.Load(job.Means.At(decoder.NodeOf(chain), TStride.Value) + (4 * quad));

        private Float4 Noise(int chain, int quad, int step)
        {
            var key = Scalar.Bits((uint)job.Keys[decoder.NodeOf(chain)]);
            job.DrawBits(
                key,
                Scalar.Bits((uint)decoder.NumberOf(chain)),
                step,
                quad,
                out Scalar n0,
                out Scalar n1,
                out Scalar n2,
                out Scalar n3
            );
            Philox.ToNormals(ref n0, ref n1);
            Philox.ToNormals(ref n2, ref n3);
            return new Float4(n0.Value, n1.Value, n2.Value, n3.Value);
        }
    }
}
