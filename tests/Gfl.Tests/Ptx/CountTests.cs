using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;
using Gfl.Kernels.Decoding;
using Gfl.Nn;
using Gfl.Ptx;

namespace Gfl.Tests;

/// <summary>What the CUDA kernels execute.</summary>
public class CountTests
{
    private static readonly Lazy<Dictionary<string, PtxProfile>> Dense = new(() =>
        CountedWork.Profile(CountedWork.Dense)
    );

    public static TheoryData<int, int> DecoderSizes()
    {
        TheoryData<int, int> sizes = [];
        CountedWork.DecoderSizes.ToList().ForEach(size => sizes.Add(size.Latent, size.Hidden));
        return sizes;
    }

    [Theory]
    [MemberData(nameof(DecoderSizes))]
    public void TheDecodersKernelsRedoNothingAndFitInRegisters(int latent, int hidden)
    {
        var profiles = CountedWork.Profile(arena => CountedWork.Decoder(arena, latent, hidden));
        PtxProfile Sized(string kernel) => profiles[$"{kernel}_d{latent}_h{hidden}"];
        PtxProfile[] kernels = [Sized("LangevinSample"), Sized("HiddenGradient"), Sized("SampleScores")];

        long relusOfPass = 2L * hidden * DecoderKernel.TileSamples(hidden);
        Assert.Equal(
            [CountedWork.Steps * relusOfPass, relusOfPass, relusOfPass],
            kernels.Select(kernel => kernel.Count("max.f32"))
        );
        Assert.InRange(kernels[0].ShareOfMultiplyAdds, 0.6, 1);
        Assert.All(kernels, kernel => Assert.InRange(new PtxFlow(kernel.Program).MaxLiveValues(), 32, 128));

        // Weights read in place would give 4 multiply-adds a float at the most, one for each of a thread's samples.
        Assert.All(kernels, kernel => Assert.InRange(kernel.MultiplyAddsPerGlobalFloat, 8, double.MaxValue));
    }

    [Fact]
    public void EachTanhIsEvaluatedOnceAStep()
    {
        var profiles = CountedWork.Profile(arena =>
            CountedWork.Decoder(arena, latent: 4, hidden: 32, Nonlinearity.Tanh)
        );

        // Its clamp has the kernel's only maximum.
        Assert.Equal(
            CountedWork.Steps * 2 * 32 * DecoderKernel.TileSamples(32),
            profiles["LangevinSample_d4_h32_tanh"].Count("max.f32")
        );
        Assert.All(
            KernelCatalog.Kernels.Where(kernel =>
                KernelCatalog.NameOf(kernel).EndsWith("_tanh", StringComparison.Ordinal)
            ),
            kernel =>
                Assert.InRange(new PtxFlow(new PtxProgram(CompiledKernels.PtxOf(kernel))).MaxLiveValues(), 32, 128)
        );
    }

    [Fact]
    public void NoInnermostLoopHasA64BitDivision() => Assert.All(KernelCatalog.Kernels, kernel =>
        {
            var loops = new PtxFlow(new PtxProgram(CompiledKernels.PtxOf(kernel))).InnermostLoops();
            Assert.DoesNotContain(loops.SelectMany(loop => loop), IsWideDivision);
        });

    [Fact]
    public void TheFlowOfAKernelIsFollowed()
    {
        const string Ptx = """
            .visible .entry Kernel_Entry(
                .param .align 8 .b8 _kernel_1[8]
            )
            {
                .reg .pred %p<2>;
                .reg .b32 %r<3>;
                .reg .b64 %rd<3>;
                mov.b32 %r1, %tid.x;
                cvt.s64.s32 %rd1, %r1;
                add.s32 %r2, %r1, 1;
                L_1:
                div.s64 %rd1, %rd1, 3;
                add.s32 %r2, %r2, 1;
                setp.lt.s32 %p1, %r2, 9;
                @%p1 bra L_1;
                ret;
            }
            """;
        var flow = new PtxFlow(new PtxProgram(Ptx));
        Assert.Single(Assert.Single(flow.InnermostLoops()), IsWideDivision);
        Assert.Equal(3, flow.MaxLiveValues());
    }

    [Fact]
    public void EveryAccessNamesItsMemory() => Assert.All(KernelCatalog.Kernels, kernel =>
        {
            var accesses = new PtxProgram(CompiledKernels.PtxOf(kernel))
                .Instructions.Where(each => each.Kind is PtxKind.Load or PtxKind.Store)
                .ToList();
            Assert.Contains(accesses, access => access.Space == PtxSpace.Global);
            Assert.DoesNotContain(accesses, access => access.Space == PtxSpace.Generic);
        });

    [Theory]
    [InlineData("RowProduct")]
    [InlineData("CrossProduct")]
    [InlineData("NearestCentre")]
    [InlineData("LabelPriorTerms")]
    [InlineData("SilhouetteWidths")]
    public void ADenseKernelUsesEachFloatEightTimes(string kernel) =>
        Assert.InRange(Dense.Value[kernel].MultiplyAddsPerGlobalFloat, 8, double.MaxValue);

    [Fact]
    public void TheEnsemblesKMeansUsesEachFloatEightTimes()
    {
        var profile = CountedWork.Profile(arena => CountedWork.Clustering(arena, mixtureSteps: 0))["ClusteringRuns"];
        Assert.InRange(profile.MultiplyAddsPerGlobalFloat, 8, double.MaxValue);
    }

    [Theory]
    [InlineData(40, false)]
    [InlineData(1000, true)]
    public void AHubsLinksAreSharedAmongThreads(int links, bool areShared)
    {
        // The second row is the hub, and each other has one link.
        int[] offsets = [0, 1, 1 + links, 2 + links];
        int[] indices = [7, .. Enumerable.Range(0, links), 9];
        var graph = new SparseMatrix(offsets, indices, [.. indices.Select(_ => 1f)]);
        var rows = new FloatMatrix([.. Enumerable.Range(0, 8 * links).Select(entry => (float)(entry / 8))], 8);
        FloatMatrix? sums = null;

        var profile = CountedWork.Profile(arena =>
            sums = DeviceMatrix.Upload(arena, rows).AfterProducts(arena, graph.Upload(arena), 1).Download()
        )["SparseProduct"];

        Assert.Equal([7, links * (links - 1) / 2, 9], Enumerable.Range(0, 3).Select(row => sums![row][5]));
        Assert.Equal(areShared, profile.Count("shfl") > 0);
    }

    [Fact]
    public void ALongSamplingIsCutIntoLaunchesThatChangeNothing()
    {
        const long ProductsOfGroupStep = 64 * 32 * ((3 * 32) + (2 * 4));
        using var whole = new PtxBackend();
        using var cut = new PtxBackend { MaxProductsPerLaunch = 2 * ProductsOfGroupStep };

        Assert.Equal(Sample(whole), Sample(cut));
        Assert.Equal(1, whole.Log.Count(entry => entry == "LangevinSample_d4_h32"));
        Assert.Equal(2 * 3, cut.Log.Count(entry => entry == "LangevinSample_d4_h32"));

        // Three groups of chains, and three steps.
        static float[] Sample(Backend gpu)
        {
            using var arena = new Arena(gpu);
            var weights = DecoderWeights.Uniform(new DecoderShape(3, 32, 32, 4), seed: 1, limit: 0.2);
            var decoder = new Decoder(arena, weights, arena.Allocate<float>(3 * 4), nodes: 3, precision: 2);
            var sampler = new LangevinSampler(arena, decoder, chainsPerNode: 50, [0.1f, 0.1f, 0.1f], seed: 1);
            sampler.Sample(arena.Allocate<float>(3 * 4), ChainStart.Standard, steps: 3, iteration: 0);
            var scores = arena.Allocate<float>(3 * 50);
            gpu.Run(new SampleScores(decoder.Gram, sampler.Samples.Load(0), scores));
            return scores.ToArray();
        }
    }

    private static bool IsWideDivision(PtxInstruction instruction) =>
        instruction.Opcode is "div.s64" or "div.u64" or "rem.s64" or "rem.u64";
}
