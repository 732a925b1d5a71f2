using Gfl.Kernels.Catalog;
using Gfl.Ptx;

namespace Gfl.Tests;

/// <summary>What NVIDIA's assembler makes of the kernels. No GPU is involved.</summary>
public class AssemblerTests
{
    private static readonly GpuModel[] Gpus = [GpuModel.Turing, GpuModel.A100, GpuModel.Ada, GpuModel.Blackwell];

    [SkippableTheory]
    [InlineData(75)]
    [InlineData(89)]
    [InlineData(120)]
    public void EveryKernelAssemblesWithoutSpillOrStack(int capability)
    {
        Skip.IfNot(Assembler.IsInstalled, Assembler.Missing);
        GpuModel gpu = Gpus.Single(model => model.Capability == capability);
        Assert.All(KernelCatalog.Kernels, kernel =>
        {
            AssembledKernel assembled = Assembler.Assemble(CompiledKernels.PtxOf(kernel), gpu);
            Assert.Equal((0, 0), (assembled.SpilledBytes, assembled.StackBytes));
            Assert.InRange(gpu.Occupancy(assembled, gpu.GroupOf(kernel)), 1, gpu.MaxWarps);
        });
    }

    [SkippableTheory]
    [InlineData("LangevinSample", 0.86)]
    [InlineData("HiddenGradient", 0.83)]
    [InlineData("SampleScores", 0.84)]
    public void TheDecodersKernelsFillAMultiprocessorWithMultiplyAdds(string operation, double leastShare)
    {
        Skip.IfNot(Assembler.IsInstalled, Assembler.Missing);
        foreach (Type kernel in (Type[])[Named($"{operation}_d4_h32"), Named($"{operation}_d4_h64")])
        {
            foreach ((GpuModel gpu, int warps) in ((GpuModel, int)[])[(GpuModel.A100, 16), (GpuModel.Ada, 12)])
            {
                AssembledKernel assembled = Assembler.Assemble(CompiledKernels.PtxOf(kernel), gpu, readsLoops: true);
                Assert.Equal(0, assembled.SpilledBytes);
                Assert.InRange(gpu.Occupancy(assembled, gpu.GroupOf(kernel)), warps, gpu.MaxWarps);
                Assert.InRange(assembled.ShareOfMultiplyAdds, leastShare, 1);
                Assert.DoesNotContain(assembled.Loops.SelectMany(loop => loop.Calls), call => call.Contains("64"));
            }
        }
    }

    [SkippableFact]
    public void AnErrorASpillAndAStackAreSeen()
    {
        Skip.IfNot(Assembler.IsInstalled, Assembler.Missing);
        string ptx = CompiledKernels.PtxOf(Named("LangevinSample_d4_h32"));

        var error = Assert.Throws<PtxException>(() =>
            Assembler.Assemble(ptx.Replace("max.f32", "most.f32"), GpuModel.A100)
        );
        AssembledKernel cramped = Assembler.Assemble(ptx.Replace(".maxntid 512", ".maxntid 1024"), GpuModel.A100);

        Assert.Contains("most", error.Message);
        Assert.Equal(64, cramped.Registers);
        Assert.NotEqual(0, cramped.SpilledBytes);
        Assert.NotEqual(0, cramped.StackBytes);
    }

    /// <summary>GPUs before 2017 give a group 48 KB.</summary>
    [Fact]
    public void EveryDecoderFitsTheSharedMemoryOfAnOldGpu()
    {
        var old = new GpuModel(61, MaxWarps: 64, MaxGroups: 32, SharedBytes: 48 << 10, ReservedBytes: 0);
        Assert.All(KernelCatalog.Kernels, kernel => Assert.InRange(old.GroupOf(kernel).SharedBytes, 0, 48 << 10));
    }

    private static Type Named(string name) =>
        KernelCatalog.Kernels.Single(kernel => KernelCatalog.NameOf(kernel) == name);
}
