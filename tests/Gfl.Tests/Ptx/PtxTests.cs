using System.Text.RegularExpressions;
using Gfl.Admm.Checks;
using Gfl.Admm.Fitting;
using Gfl.Admm.Numerics;
using Gfl.Admm.Paper;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;
using Gfl.Ptx;

namespace Gfl.Tests;

public class PtxTests : Workspace
{
    private static readonly CheckShape PaperShape = new(3, 30, 3, 32, 32, 10);

    [Fact]
    public void EveryKernelIsSelfContainedAndWithinDeviceLimits() => Assert.All(KernelCatalog.Kernels, kernel =>
        {
            var ptx = CompiledKernels.PtxOf(kernel);
            Assert.DoesNotMatch(@"\.func|\bcall\b|\.local|\.f64|\s(atom|red)\.", ptx);
            var program = new PtxProgram(ptx);
            Assert.InRange(program.SharedArrays.Sum(), 0, 48 * 1024);
            Assert.InRange(program.ParameterBytes, 1, 4096);
        });

    [Fact]
    public void ThePtxOfEveryKernelRunsAndMatchesTheReference()
    {
        using var gpu = new PtxBackend();
        foreach (
            var shape in from latent in (int[])[3, 7, 16, 29]
            from hidden in (int[])[32, 60, 127]
            select new CheckShape(2, 3, latent, hidden, hidden - 1, 3)
        )
        {
            KernelChecks
                .NamesFor(isRemote: true)
                .ToList()
                .ForEach(check => ReferenceTests.AssertPasses(gpu, check, shape));
        }

        Assert.Empty(KernelCatalog.Kernels.Select(KernelCatalog.NameOf).Except(gpu.Log));
    }

    /// <summary>One warp, and the groups that an RTX 4090 and an A100 get, with a last tile that is not full.</summary>
    [Theory]
    [InlineData(32, 1, 48)]
    [InlineData(32, 32, 99)]
    [InlineData(64, 32, 99)]
    [InlineData(64, 32, 163)]
    [InlineData(128, 32, 163)]
    public void TheDecodersKernelsMatchTheReferenceInGroupsOfAnySize(int hidden, int warps, int kibibytes)
    {
        using var gpu = new PtxBackend { Largest = new GroupShape(32 * warps, kibibytes * 1024 / 16) };
        foreach (string check in (string[])["sampler", "tanh gradient", "likelihood"])
        {
            ReferenceTests.AssertPasses(gpu, check, new CheckShape(Nodes: 7, Samples: 41, 3, hidden, hidden, 3));
        }
    }

    [Theory]
    [InlineData("sampler", "LangevinSample", @"sub\.f32", "add.f32")]
    [InlineData("gradient", "OutputGradient", @"sub\.f32", "add.f32")]
    [InlineData("graph sweep", "NuUpdate", @"max\.f32", "min.f32")]
    public void AWrongKernelFailsTheComparison(string check, string kernel, string pattern, string replacement)
    {
        using var gpu = Tampered(kernel, pattern, replacement);
        Assert.Contains(KernelChecks.Run(gpu, check, PaperShape), comparison => !comparison.Passed);
    }

    [Theory]
    [InlineData("silhouette", "SilhouetteWidths", @"bar\.sync\s+0;", "", "data race")]
    [InlineData("sampler", "LangevinSample", @"bar\.warp\.sync.*", "", "data race")]
    [InlineData("sampler", "LangevinSample", @"sqrt\.rn\.f32", "rsqrt.approx.f32", "unknown instruction")]
    [InlineData("adam", "AdamStep", @"(?<=st\.global\S+\s+\[%rd\d+)\]", "+4000000]", "out of bounds")]
    public void AnUnsoundKernelIsStopped(string check, string kernel, string pattern, string replacement, string fault)
    {
        using var gpu = Tampered(kernel, pattern, replacement);
        Assert.Contains(fault, Assert.Throws<PtxException>(() => KernelChecks.Run(gpu, check, PaperShape)).Message);
    }

    [Theory]
    [InlineData("sampler")]
    [InlineData("gradient")]
    [InlineData("likelihood")]
    public void ShortMemorySplitsTheWorkAndKeepsTheResult(string check)
    {
        // Half of this holds the samples of two nodes.
        using var gpu = new PtxBackend(freeBytes: 2 * 2 * 30 * 16);
        ReferenceTests.AssertPasses(gpu, check, PaperShape with { Nodes = 5 });
        Assert.Equal(2 * 3, gpu.Log.Count(entry => entry.EndsWith("_h32", StringComparison.Ordinal)));
    }

    [Fact]
    public void AnIterationCopiesNothingButItsClosingResiduals()
    {
        using var gpu = new PtxBackend();
        using var arena = new Arena(gpu);
        var settings = new PaperSettings(
            new()
            {
                Samples = 2,
                LangevinSteps = 1,
                AdamSteps = 2,
            }
        );
        var admm = new PaperAdmm(
            arena,
            Graph.FromEdges(3, [0, 1], [1, 2]),
            new FloatMatrix([1, 2, 3], 1),
            settings,
            lambda: 1,
            Shards.Single
        );
        gpu.Log.Clear();
        admm.Iterate();
        Assert.Equal(["NuUpdate", "SumRows", "copy 16", "SumRows", "copy 16"], gpu.Log[^5..]);
        Assert.DoesNotContain(gpu.Log[..^5], entry => entry.StartsWith("copy", StringComparison.Ordinal));
    }

    [Fact]
    public void EmitPtxWritesAFileForEachKernel()
    {
        Gfl("devices --emit-ptx @ptx").Succeeded();
        Assert.Equal(
            KernelCatalog.Kernels.Select(kernel => $"{KernelCatalog.NameOf(kernel)}.ptx").Order(),
            Directory.GetFiles(At("ptx")).Select(Path.GetFileName).Order()
        );
        Assert.Contains(".target sm_80", File.ReadAllText(At("ptx/MuUpdate.ptx")));
    }

    private static PtxBackend Tampered(string kernel, string pattern, string replacement) =>
        new(
            (name, ptx) =>
                name.StartsWith(kernel, StringComparison.Ordinal) ? Regex.Replace(ptx, pattern, replacement) : ptx
        );
}
