using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Runtime.Cuda;
using Device = Gfl.Admm.Device;

namespace Gfl.Tests;

/// <summary>
/// Hosts of the library that need a process of their own, since a process loads one CUDA driver for good.
/// </summary>
internal static class ChildProcess
{
    private static readonly Simulation Grid = Simulation.Draw(Scenario.Grid, 16, features: 4, separation: 6);

    public static string Assembly => typeof(ChildProcess).Assembly.Location;

    public static void BorrowAnAccelerator()
    {
        NativeLibrary.SetDllImportResolver(typeof(Context).Assembly, (_, _, _) => NativeLibrary.Load("libcuda.so.1"));
        using var context = Context.Create(builder => builder.Cuda().Optimize(OptimizationLevel.O2));
        using var accelerator = context.CreateCudaAccelerator(0);
        using (var engine = new Engine(accelerator))
        {
            Assert.Equal(Device.Cuda, engine.Device);
            AssertFitsAsTheCpu(engine);
        }

        using var stillUsable = accelerator.Allocate1D<int>(4);
        using var fastContext = Context.Create(builder => builder.Cuda().Math(MathMode.Fast));
        using var fast = fastContext.CreateCudaAccelerator(0);
        Assert.Contains("MathMode.Fast", Assert.Throws<InputException>(() => new Engine(fast)).Message);
    }

    /// <summary>
    /// An assembly takes one resolver. Under WSL, ILGPU's usual way to open a GPU sets one each time.
    /// </summary>
    public static void OpenEnginesAroundAResolver()
    {
        using var first = new Engine(Device.Cuda);
        NativeLibrary.SetDllImportResolver(typeof(Context).Assembly, (_, _, _) => 0);
        using var second = new Engine(Device.Cuda);
        Task.Run(() => AssertFitsAsTheCpu(second)).Wait();
    }

    /// <summary>
    /// Under auto, with an input large enough for the GPU. It ends only if kernels load by themselves.
    /// </summary>
    public static void PrepareWithoutFitting()
    {
        string log = Environment.GetEnvironmentVariable("STANDIN_LOG")!;
        using var engine = new Engine(Device.Auto, threads: 1);
        engine.PrepareFit(new FitOptions(), inputBytes: () => 1L << 34);
        Assert.True(
            SpinWait.SpinUntil(() => File.Exists(log) && File.ReadAllLines(log).Length > 4, TimeSpan.FromMinutes(2))
        );
    }

    private static void Main(string[] arguments) => typeof(ChildProcess).GetMethod(arguments[0])!.Invoke(null, null);

    private static void AssertFitsAsTheCpu(Engine engine)
    {
        var options = new FitOptions
        {
            Preset = Preset.Paper,
            Clusters = (2, 2),
            Lambdas = [0.5],
            Samples = 2,
            Iterations = 5,
        };
        Assert.Equal<int>(Grid.Fit(options).Clusters, engine.Fit(Grid.Graph, Grid.Attributes, options).Clusters);
    }
}
