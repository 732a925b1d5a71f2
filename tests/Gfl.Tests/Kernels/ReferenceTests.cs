using Gfl.Admm.Checks;
using Gfl.Kernels.Backends;
using ILGPU.Runtime.CPU;

namespace Gfl.Tests;

public class ReferenceTests(Devices devices) : IClassFixture<Devices>
{
    // Nodes, samples, latent, hidden, hidden, outputs: the fast widths, the extremes, and sizes around every tile.
    private static readonly CheckShape[] Shapes =
    [
        new(5, 47, 3, 32, 32, 100),
        new(1, 1, 1, 1, 1, 1),
        new(3, 65, 4, 64, 64, 7),
        new(67, 3, 5, 31, 17, 33),
        new(2, 33, 13, 33, 5, 2),
        new(7, 5, 17, 9, 97, 31),
        new(2, 9, 32, 128, 128, 5),
    ];

    // The oracle pays for every barrier with 64 threads, so it gets the same widths with fewer rows.
    private static readonly CheckShape[] OracleShapes =
    [
        new(2, 17, 3, 32, 32, 10),
        new(1, 1, 1, 1, 1, 1),
        new(1, 5, 5, 33, 17, 3),
        new(1, 2, 17, 9, 97, 2),
    ];

    public static TheoryData<string, string> Cases()
    {
        TheoryData<string, string> cases = [];
        foreach (var device in Devices.All)
        {
            KernelChecks
                .NamesFor(isRemote: !device.StartsWith("cpu", StringComparison.Ordinal))
                .ToList()
                .ForEach(check => cases.Add(device, check));
        }

        return cases;
    }

    [SkippableTheory]
    [MemberData(nameof(Cases))]
    public void KernelsMatchTheReference(string device, string check)
    {
        var backend = devices[device];
        Assert.All(device == "oracle" ? OracleShapes : Shapes, shape => AssertPasses(backend, check, shape));
    }

    [Theory]
    [InlineData("gradient")]
    [InlineData("graph sweep")]
    [InlineData("k-means")]
    [InlineData("products")]
    [InlineData("mean field")]
    [InlineData("prior step")]
    public void SumsOfSeveralLevelsMatchTheReference(string check) =>
        AssertPasses(devices["cpu"], check, new(130, 201, 2, 4, 4, 3));

    [Theory]
    [InlineData("sampler")]
    [InlineData("gradient")]
    [InlineData("likelihood")]
    public void AHostsAcceleratorMayHaveNarrowWarps(string check)
    {
        using var context = ILGPU.Context.Create(builder => builder.CPU(new CPUDevice(16, 4, 1)));
        using var accelerator = context.GetCPUDevice(0).CreateCPUAccelerator(context, CPUAcceleratorMode.Parallel);
        using var backend = AcceleratorBackend.TryBorrow(accelerator, out _)!;
        Assert.All(OracleShapes, shape => AssertPasses(backend, check, shape));
    }

    [Fact]
    public void ASweepInSeveralBlocksMatchesTheReference() =>
        AssertPasses(devices["cpu"], "damped sweep", new(Nodes: 330, Samples: 330, Latent: 2, 4, 4, 3));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(2.001)]
    public void TheComparerRejects(double wrong)
    {
        Assert.True(Comparison.Of("same", [1.0, 2, 3], [1.0, 2, 3]).Passed);
        Assert.False(Comparison.Of("actual", [1.0, 2, 3], [1, wrong, 3]).Passed);
        Assert.False(Comparison.Of("expected", [1, wrong, 3], [1.0, 2, 3]).Passed);
        Assert.False(Comparison.Of("length", [1.0, 2, 3], [1.0, 2]).Passed);
    }

    internal static void AssertPasses(Backend backend, string check, CheckShape shape)
    {
        var comparisons = KernelChecks.Run(backend, check, shape);
        Assert.NotEmpty(comparisons);
        Assert.All(comparisons, comparison => Assert.True(comparison.Passed, comparison.ToString()));
    }
}
