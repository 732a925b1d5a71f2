using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using Gfl.Kernels.Randomness;
using ILGPU;

namespace Gfl.Kernels.Decoding;

// A group takes a tile of chains through all their steps, with z and two layers in shared memory.
internal readonly unsafe partial record struct LangevinSample
{
    /// <summary>
    /// However few the chains, a launch lasts as long as one group does. So many run side by side on a slow GPU.
    /// </summary>
    private const int MinGroupsAtOnce = 32;

    /// <summary>Long work is cut into launches, by chains and then by steps, which changes no result.</summary>
    public void Launch(GpuBackend gpu)
    {
        DecoderShape shape = Decoder.Shape;
        int tile = DecoderKernel.TileSamples(shape.Width);
        long productsOfStep = (long)tile * shape.Width * ((3 * shape.Width) + (2 * shape.Stride));
        long groupSteps = Math.Max(1, gpu.MaxProductsPerLaunch / productsOfStep);
        int maxSteps = (int)Math.Clamp(groupSteps / MinGroupsAtOnce, 1, Math.Max(1, Steps));
        long maxChains = Math.Min(groupSteps / maxSteps, int.MaxValue) * tile;
        for (long first = 0; first < Chains.Count; first += maxChains)
        {
            int groups = Sizes.CeilingDivide(Math.Min(maxChains, Chains.Count - first), tile);
            for (long before = 0; before == 0 || before < Steps; before += maxSteps)
            {
                if (first > 0 || before > 0)
                {
                    gpu.Pause();
                }

                var portion = new LangevinPortion(
                    first,
                    (int)before,
                    LastStep: (int)Math.Min(Steps, before + maxSteps)
                );
                DecoderKernel.Launch(gpu, this with { Portion = portion }, shape, groups);
            }
        }
    }

    public void RunThread<TStride, TWidth, TActivation>()
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation => new TileOfChains<TStride, TWidth, TActivation>(this).Run();

    /// <summary>Between the passes, a thread takes four dimensions of a chain.</summary>
    private readonly struct TileOfChains<TStride, TWidth, TActivation>
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        private readonly LangevinSample job;
        private readonly GroupDecoder<TStride, TWidth, TActivation> decoder;

        /// <summary>Kept for the backward pass.</summary>
        private readonly SharedRows firstLayer;
        private readonly SharedRows layer;

        /// <summary>[neuron][Stride].</summary>
        private readonly Quads w1ByOutput;

        /// <summary>[chain]: its number within its node.</summary>
        private readonly ArrayView<int> numbers;

        public TileOfChains(LangevinSample job)
        {
            this.job = job;
            decoder = new GroupDecoder<TStride, TWidth, TActivation>(job.Decoder);
            firstLayer = GroupDecoder<TStride, TWidth, TActivation>.AllocateLayer();
            layer = GroupDecoder<TStride, TWidth, TActivation>.AllocateLayer();
            w1ByOutput = Quads.Allocate(TWidth.Value * LatentQuads);
            numbers = SharedMemory.Allocate<int>(Size);
        }

        private static int Size => GroupDecoder<TStride, TWidth, TActivation>.Samples;

        private static int LatentQuads => TStride.Value / 4;

        private long FirstChain => job.Portion.FirstChain + ((long)Grid.IdxX * Size);

        public void Run()
        {
            Begin();
            for (int step = job.Portion.StepsBefore + 1; step <= job.Portion.LastStep; step++)
            {
                FindFirstDelta();
                Group.Barrier();
                MoveChains(step);
            }

            float* states = job.Chains.Values.At(FirstChain, TStride.Value);
            for (int entry = Group.IdxX; entry < Count() * LatentQuads; entry += GpuBackend.GroupSize)
            {
                decoder.Latent.Row(entry / LatentQuads)[entry % LatentQuads].Store(states + (4 * entry));
            }
        }

        private int Count() => (int)Math.Min(Size, job.Chains.Count - FirstChain);

        private void Begin()
        {
            bool resumes = job.Start == ChainStart.Previous || job.Portion.StepsBefore > 0;
            decoder.Load(job.Chains, FirstChain, resumes ? Count() : 0);
            w1ByOutput.Fill(job.Decoder.W1ByOutput, TWidth.Value * LatentQuads);
            int firstNumber = job.Chains.NumberOf(FirstChain);
            for (int chain = Group.IdxX; chain < Size; chain += GpuBackend.GroupSize)
            {
                numbers[chain] = (firstNumber + chain) % job.Chains.PerNode;
            }
            Group.Barrier();

            for (int entry = Group.IdxX; entry < (resumes ? 0 : Size * LatentQuads); entry += GpuBackend.GroupSize)
            {
                int chain = entry / LatentQuads;
                int quad = entry % LatentQuads;
                Float4 centre = job.Start == ChainStart.Prior ? Mean(chain, quad) : default;
                var used = Float4.Leading(job.Decoder.Shape.Latent - (4 * quad));
                Quads z = decoder.Latent.Row(chain);
                z[quad] = Float4.Fma(Noise(chain, quad, step: 0), used, centre);
            }
        }

        /// <summary>Leaves the log-likelihood's gradient before the first activation in the layer.</summary>
        private void FindFirstDelta()
        {
            decoder.Share(decoder.FirstLayer(), firstLayer);
            decoder.Share(decoder.SecondLayer(firstLayer), layer);
            decoder.Share(decoder.SecondDelta(layer), layer);
            decoder.Share(decoder.Back(layer).Back<TActivation>(decoder.Own(firstLayer)), layer);
        }

        private void MoveChains(int step)
        {
            int quad = Group.IdxX % LatentQuads;
            var stepSizes = Float4.Load(job.StepSizes.Pointer + (4 * quad));
            for (int chain = Group.IdxX / LatentQuads; chain < Size; chain += GpuBackend.GroupSize / LatentQuads)
            {
                Float4 gradient = default;
                for (int first = 0; first < TWidth.Value; first += 32)
                {
                    Quads deltas = layer.Row(chain) + (first / 4);
                    Quads weights = w1ByOutput + ((first * LatentQuads) + quad);
                    gradient = AddSixteenNeurons(gradient, deltas, weights, first: 0);
                    gradient = AddSixteenNeurons(gradient, deltas, weights, first: 16);
                }

                Quads z = decoder.Latent.Row(chain) + quad;
                z[0] = Advance(z[0], gradient, Mean(chain, quad), stepSizes, Noise(chain, quad, step));
            }
        }

        // ILGPU unrolls no loop.
        private static Float4 AddSixteenNeurons(Float4 sum, Quads deltas, Quads weights, int first)
        {
            sum = AddFourNeurons(sum, deltas, weights, first);
            sum = AddFourNeurons(sum, deltas, weights, first + 4);
            sum = AddFourNeurons(sum, deltas, weights, first + 8);
            return AddFourNeurons(sum, deltas, weights, first + 12);
        }

        private static Float4 AddFourNeurons(Float4 sum, Quads deltas, Quads weights, int first)
        {
            Float4 four = deltas[first / 4];
            sum.AddProduct(Float4.Splat(four.X), weights[first * LatentQuads]);
            sum.AddProduct(Float4.Splat(four.Y), weights[(first + 1) * LatentQuads]);
            sum.AddProduct(Float4.Splat(four.Z), weights[(first + 2) * LatentQuads]);
            sum.AddProduct(Float4.Splat(four.W), weights[(first + 3) * LatentQuads]);
            return sum;
        }

        private Float4 Mean(int chain, int quad) =>
            Float4.Load(job.Means.At(decoder.Nodes[chain], TStride.Value) + (4 * quad));

        private Float4 Noise(int chain, int quad, int step)
        {
            var key = Scalar.Bits((uint)job.Keys[decoder.Nodes[chain]]);
            job.DrawBits(
                key,
                Scalar.Bits((uint)numbers[chain]),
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
