using Gfl.Admm.Numerics;
using Gfl.Kernels.Catalog;
using Gfl.Kernels.Decoding;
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
    public void TheDecodersKernelsRedoNothing(int latent, int hidden)
    {
        var profiles = CountedWork.Profile(arena => CountedWork.Decoder(arena, latent, hidden));
        PtxProfile Sized(string kernel) => profiles[$"{kernel}_d{latent}_h{hidden}"];
        PtxProfile[] kernels = [Sized("LangevinSample"), Sized("HiddenGradient"), Sized("SampleScores")];

        long relusOfPass = 2L * hidden * CountedWork.Chains(latent, hidden);
        Assert.Equal(
            [CountedWork.Steps * relusOfPass, relusOfPass, relusOfPass],
            kernels.Select(kernel => kernel.Count("max.f32"))
        );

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
            CountedWork.Steps * 2 * 32 * CountedWork.Chains(4, 32),
            profiles["LangevinSample_d4_h32_tanh"].Count("max.f32")
        );
    }

    [Theory]
    [InlineData(32)]
    [InlineData(64)]
    public void TheSamplerReadsItsWeightsOnceAndPairsItsSharedLoads(int hidden)
    {
        PtxProfile Sampler(int steps) =>
            CountedWork.Profile(
                arena => CountedWork.Decoder(arena, latent: 4, hidden, steps: steps),
                watchesRequests: true
            )[$"LangevinSample_d4_h{hidden}"];
        PtxProfile longer = Sampler(steps: 2);
        long ofStep = longer.Bytes(PtxProfile.IsGlobal) - Sampler(steps: 1).Bytes(PtxProfile.IsGlobal);

        // A chain reads its node's projection, mean and key, and the step sizes.
        Assert.Equal(sizeof(float) * (hidden + 4 + 1 + 4) * CountedWork.Chains(4, hidden), ofStep);
        Assert.InRange(longer.Requests!.PairedShare, 0.9, 1);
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
            sums = DeviceMatrix.Upload(arena, rows).LeftMultiplied(arena, graph).Download()
        )["SparseProduct"];

        Assert.Equal([7, links * (links - 1) / 2, 9], Enumerable.Range(0, 3).Select(row => sums![row][5]));
        Assert.Equal(areShared, profile.Count("shfl") > 0);
    }
}
