using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;
using ILGPU;
using ILGPU.Algorithms;

namespace Gfl.Kernels.Decoding;

// A group takes its run a tile at a time. It forms the outer products of the layers in shared memory, each thread
// owning 4 x 4 entries of the sums, so nothing is atomic.
internal readonly unsafe partial record struct HiddenGradient
{
    /// <summary>Long runs are cut into launches, which changes no result.</summary>
    public void Launch(GpuBackend gpu)
    {
        DecoderShape shape = Decoder.Shape;
        int tile = DecoderKernel.TileOn(gpu, shape);
        long workOfTile = DecoderKernel.Work(shape, squares: 6, edges: 2);
        long samplesAtOnce = tile * Math.Max(1, gpu.MaxWorkOfThread / workOfTile);
        for (long start = 0; start < RunLength; start += samplesAtOnce)
        {
            var portion = new RunPortion(start, End: Math.Min(RunLength, start + samplesAtOnce));
            long work = Sizes.CeilingDivide(portion.End - start, tile) * workOfTile;
            DecoderKernel.Launch(gpu, this with { Portion = portion }, shape, Tasks, work);
        }
    }

    public void RunThread<TStride, TWidth, TActivation>(int group)
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation => new RunOfTiles<TStride, TWidth, TActivation>(this, group).Run();

    private readonly struct RunOfTiles<TStride, TWidth, TActivation>(HiddenGradient job, int run)
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        /// <summary>
        /// An outer product gives work to at least four warps, one for each scheduler of a multiprocessor.
        /// </summary>
        private const int MinThreadsAtWork = 4 * GpuBackend.WarpSize;

        private const int MaxSharers = 8;

        private readonly GroupDecoder<TStride, TWidth, TActivation> decoder = new(job.Decoder);

        private static GroupLayout Layout => GroupDecoder<TStride, TWidth, TActivation>.Layout;

        private static int Size => GroupDecoder<TStride, TWidth, TActivation>.Samples;

        private static int SampleStep => GroupDecoder<TStride, TWidth, TActivation>.SampleStep;

        /// <summary>Sums over a neuron go to the last threads, which have the least of the outer products.</summary>
        private static int FirstNeuron => Group.DimX - 1 - Group.IdxX;

        private View<float> Sums => job.Sums.Row(run, job.Decoder.Shape.GradientSums);

        public void Run()
        {
            long start = run * job.RunLength;
            long end = Math.Min(job.Samples.Count, start + job.Portion.End);
            for (long first = start + job.Portion.Start; first < end; first += Size)
            {
                AddTile(first, count: (int)Math.Min(Size, end - first));
            }
        }

        private void AddTile(long first, int count)
        {
            DecoderShape shape = job.Decoder.Shape;
            Quads layer = decoder.Layer(0);
            decoder.Load(job.Samples, first, count);
            RegisterTile firstLayer = decoder.FirstLayer();
            decoder.Share(firstLayer);
            decoder.Share(decoder.SecondLayer().Scaled(Presence(count)));

            // sum(a a'), and sum(a) by node.
            AddOuterProduct(layer, Layout.RowQuads, layer, rowStep: 1, Sums + shape.W3);
            for (int neuron = FirstNeuron; neuron < TWidth.Value; neuron += Group.DimX)
            {
                job.AddPieces<Scalar>(run, first, count, layer.Floats, 4 * Layout.SamplePitch, neuron);
            }

            // The gradients of W2 and b2. The layer has room for both factors of half the samples.
            RegisterTile delta = decoder.SecondDelta().Scaled(Presence(count));
            AddPairs(firstLayer.First, delta.First, firstLayer.Second, delta.Second, Sums + shape.W2);
            AddPairs(firstLayer.Third, delta.Third, firstLayer.Fourth, delta.Fourth, Sums + shape.W2);
            Group.Barrier();
            decoder.Share(delta);
            Group.Barrier();
            AddBiases(Sums + shape.B2);

            // The gradients of W1 and b1.
            RegisterTile firstDelta = decoder.FirstDelta(firstLayer);
            Group.Barrier();
            decoder.Share(firstDelta);
            AddOuterProduct(decoder.Latent(0), Layout.LatentQuads, layer, rowStep: 1, Sums);
            AddBiases(Sums + shape.B1);
            Group.Barrier();
        }

        /// <summary>1 for each of this thread's samples that counts, and 0 for those that only fill the tile.</summary>
        private Float4 Presence(int count) => Float4.Leading(XMath.DivRoundUp(count - decoder.OwnSample, SampleStep));

        /// <summary>
        /// Puts the inputs of two of each thread's samples in even rows, and their deltas in the next.
        /// </summary>
        private void AddPairs(Octet inputs, Octet deltas, Octet nextInputs, Octet nextDeltas, View<float> target)
        {
            int row = (2 * decoder.OwnSample) - GroupDecoder<TStride, TWidth, TActivation>.FirstOfWarp;
            Quads own = decoder.Layer(row) + decoder.OwnQuad;
            int half = GroupDecoder<TStride, TWidth, TActivation>.Half;
            Group.Barrier();
            inputs.Write(own, half);
            deltas.Write(own + Layout.SamplePitch, half);
            nextInputs.Write(own + (2 * SampleStep * Layout.SamplePitch), half);
            nextDeltas.Write(own + (((2 * SampleStep) + 1) * Layout.SamplePitch), half);
            AddOuterProduct(decoder.Layer(0), Layout.RowQuads, decoder.Layer(1), rowStep: 2, target);
        }

        private void AddBiases(View<float> target)
        {
            for (int neuron = FirstNeuron; neuron < TWidth.Value; neuron += Group.DimX)
            {
                AddRows<Scalar>(decoder.Layer(0).Floats + neuron, 4 * Layout.SamplePitch, Size, target + neuron);
            }
        }

        /// <summary>Waits for the group, and adds left' right. Neighbours share the rows of a small product.</summary>
        private static void AddOuterProduct(Quads left, int leftQuads, Quads right, int rowStep, View<float> target)
        {
            int blocks = leftQuads * Layout.RowQuads;
            int sharers = XMath.Clamp(MinThreadsAtWork / blocks, 1, MaxSharers);
            int pitch = rowStep * Layout.SamplePitch;
            Group.Barrier();
            for (int share = Group.IdxX; share < blocks * sharers; share += Group.DimX)
            {
                int sharer = share % sharers;
                int rowQuad = share / sharers / Layout.RowQuads;
                int columnQuad = share / sharers % Layout.RowQuads;
                var own = FourQuads.OuterProducts(
                    left + ((sharer * pitch) + rowQuad),
                    sharers * pitch,
                    right + ((sharer * pitch) + columnQuad),
                    sharers * pitch,
                    rows: Size / rowStep / sharers
                );
                var products = new FourQuads(
                    GroupSums.OfNeighbours(own.First, sharers),
                    GroupSums.OfNeighbours(own.Second, sharers),
                    GroupSums.OfNeighbours(own.Third, sharers),
                    GroupSums.OfNeighbours(own.Fourth, sharers)
                );
                if (sharer == 0)
                {
                    float* entries = target.At(4 * rowQuad, TWidth.Value) + (4 * columnQuad);
                    (FourQuads.Load(entries, TWidth.Value) + products).Store(entries, TWidth.Value);
                }
            }
        }
    }
}
