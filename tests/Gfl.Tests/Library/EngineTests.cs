using System.Reflection;
using Gfl.Admm.Fitting;
using Gfl.Kernels.Backends;
using Gfl.Nn;
using ILGPU;
using ILGPU.Runtime.CPU;
using Device = Gfl.Admm.Device;

namespace Gfl.Tests;

[CollectionDefinition(nameof(EngineTests), DisableParallelization = true)]
public class RunsAlone;

// Alone, because the leak test weighs the whole heap.
[Collection(nameof(EngineTests))]
public class EngineTests
{
    private static readonly Simulation Tiny = Simulation.Draw(Scenario.Grid, 16, features: 4, separation: 6);
    private static readonly FitOptions Brief = new()
    {
        Clusters = (2, 2),
        Lambdas = [0.5],
        Samples = 2,
        Iterations = 5,
        LangevinSteps = 1,
        AdamSteps = 1,
    };

    [Fact]
    public void FitsSideBySideEqualFitsAlone()
    {
        var draws = Enumerable.Range(0, 6).Select(seed => Simulation.Draw(Scenario.Grid, 100 + seed, seed)).ToArray();
        using var reused = new Engine(Device.Cpu, 1);
        var together = draws.AsParallel().AsOrdered().WithDegreeOfParallelism(6).Select(drawn => drawn.Fit()).ToArray();
        Assert.All(draws.Zip(together), pair =>
            Assert.Equal<float>(reused.Fit(pair.First.Graph, pair.First.Attributes).Confidence, pair.Second.Confidence)
        );
    }

    [Fact]
    public void ABusyOrDisposedEngineRefusesWork()
    {
        var engine = new Engine(Device.Cpu);
        Assert.Throws<InvalidOperationException>(() =>
            engine.Fit(Tiny.Graph, Tiny.Attributes, Brief, new Watcher(_ => engine.Fit(Tiny.Graph, Tiny.Attributes)))
        );
        engine.Dispose();
        Assert.Throws<ObjectDisposedException>(() => engine.Fit(Tiny.Graph, Tiny.Attributes));
    }

    [SkippableFact]
    public void AnEngineThatIsNeverDisposedLetsGoOfItsThreads()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Threads are counted by name in /proc.");
        static int Workers() => Directory.GetDirectories("/proc/self/task").Count(IsWorker);
        static bool IsWorker(string task)
        {
            try
            {
                return File.ReadAllText($"{task}/comm").Trim() == "Gfl worker";
            }
            catch (IOException)
            {
                return false;
            }
        }

        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
        static (FitResult Result, int Workers) FitAndForget()
        {
            var engine = new Engine(Device.Cpu, threads: 6);
            var outcome = (engine.Fit(Tiny.Graph, Tiny.Attributes), Workers());
            GC.KeepAlive(engine);
            return outcome;
        }

        var (kept, atWork) = FitAndForget();
        GC.Collect();
        GC.WaitForPendingFinalizers();

        Assert.True(SpinWait.SpinUntil(() => Workers() <= atWork - 5, TimeSpan.FromSeconds(30)));
        Assert.NotEmpty(kept.Levels);
    }

    [Fact]
    public void AThousandFitsLeakNothing()
    {
        var backend = new CountingBackend();
        using (var engine = new Engine(backend))
        {
            (long Blocks, long Heap) After(int fits)
            {
                Enumerable
                    .Range(0, fits)
                    .ToList()
                    .ForEach(fit => engine.Fit(Tiny.Graph, Tiny.Attributes, Brief with { Preset = (Preset)(fit % 2) }));
                return (backend.Allocated, GC.GetTotalMemory(forceFullCollection: true));
            }

            var (warm, later) = (After(20), After(1000));
            Assert.Equal(warm.Blocks, later.Blocks);
            Assert.InRange(later.Heap - warm.Heap, long.MinValue, 200_000);
        }

        Assert.Equal(backend.Allocated, backend.Freed);
    }

    [Fact]
    public void AHostsAcceleratorIsUsedAndLeftOpen()
    {
        using var context = Context.Create(builder =>
            builder.CPU(new CPUDevice(32, 2, 1)).Optimize(OptimizationLevel.O2)
        );
        using var accelerator = context.GetCPUDevice(0).CreateCPUAccelerator(context, CPUAcceleratorMode.Parallel);
        var options = Brief with { Preset = Preset.Paper };
        using (var engine = new Engine(accelerator))
        {
            Assert.Equal<int>(Tiny.Fit(options).Clusters, engine.Fit(Tiny.Graph, Tiny.Attributes, options).Clusters);
        }

        Assert.False(accelerator.IsDisposed);
        using var plain = Context.CreateDefault();
        using var unfit = plain.CreateCPUAccelerator(0);
        Assert.Throws<InputException>(() => new Engine(unfit));
        using var hasty = Context.Create(builder => builder.CPU(new CPUDevice(32, 2, 1)).Math(MathMode.Fast));
        using var fast = hasty.CreateCPUAccelerator(0);
        Assert.Contains("MathMode.Fast", Assert.Throws<InputException>(() => new Engine(fast)).Message);
    }

    [Theory]
    [InlineData(Preset.Auto)]
    [InlineData(Preset.Paper)]
    public void TheEstimateOfAGpusMemoryIsNearWhatAFitNeeds(Preset preset)
    {
        var grid = Simulation.Draw(Scenario.Grid, 400 * 400, features: 20);
        var options = new FitOptions { Clusters = (4, 4) };
        options = preset == Preset.Paper ? Brief with { Preset = preset, Iterations = 1 } : options;
        long estimate = Demand.OfFit(grid.Graph, grid.Attributes, options, shards: 1).GpuBytes;
        using var tight = new RemoteCpu(freeBytes: estimate);
        using var engine = new Engine(tight);

        engine.Fit(grid.Graph, grid.Attributes, options);

        Assert.InRange((double)estimate / tight.MaxBytes, 0.4, 1);
    }

    [Fact]
    public void TheLibrariesHaveNoStaticMutableState()
    {
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var types = new[] { typeof(Engine), typeof(Decoder), typeof(Backend) }.SelectMany(type =>
            type.Assembly.GetTypes()
        );
        var fields = types.Where(type => !type.FullName!.Contains('<')).SelectMany(type => type.GetFields(Static));
        Assert.Empty(
            fields
                .Where(field => !field.IsLiteral && IsMutable(field))
                .Select(field => $"{field.DeclaringType}.{field.Name}")
        );
        Assert.True(IsMutable(typeof(Devices).GetField(nameof(Devices.All))!));
    }

    /// <summary>A collection that can be written to counts, however deep it lies.</summary>
    private static bool IsMutable(FieldInfo field) =>
        (field.IsStatic && !field.IsInitOnly) || HoldsCollection(field.FieldType, []);

    private static bool HoldsCollection(Type type, HashSet<Type> seen)
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        if (
            type == typeof(string)
            || type.Namespace == "System.Collections.Immutable"
            || type == typeof(Type)
            || type == typeof(Lazy<nint>)
            || !seen.Add(type)
        )
        {
            return false;
        }

        return type.IsAssignableTo(typeof(System.Collections.IEnumerable))
            || type.GetFields(Own).Any(field => HoldsCollection(field.FieldType, seen));
    }

    [Fact]
    public void AFitThatCannotFitInMemoryIsRefusedWithTheEstimate()
    {
        var large = Simulation.Draw(Scenario.Grid, 100_000, features: 1);
        var refusal = Assert.Throws<InputException>(() =>
            large.Fit(
                new()
                {
                    Preset = Preset.Paper,
                    Samples = 1_000_000,
                    LatentDimensions = 32,
                }
            )
        );
        Assert.Matches(@"needs about 122\d{5} MiB.*number of samples", refusal.Message);
    }

    private sealed class Watcher(Action<FitProgress> report) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => report(value);
    }

    private sealed class CountingBackend : Backend
    {
        private readonly CpuBackend inner = new(1, CpuBackend.WidestVectorBits);

        public long Allocated { get; private set; }

        public long Freed { get; private set; }

        public override string Description => "counting";

        public override long FreeBytes => inner.FreeBytes;

        public override int PartialSums => inner.PartialSums;

        public override DeviceMemory Allocate(long bytes)
        {
            Allocated++;
            return new Counted(inner.Allocate(bytes), this);
        }

        public override void Run<TOperation>(in TOperation operation) => inner.Run(operation);

        protected override void Close() => inner.Dispose();

        private sealed unsafe class Counted(DeviceMemory memory, CountingBackend owner) : DeviceMemory
        {
            public override long Address => memory.Address;

            public override void Write(long offset, void* host, long bytes) => memory.Write(offset, host, bytes);

            public override void Read(long offset, void* host, long bytes) => memory.Read(offset, host, bytes);

            public override void Clear() => memory.Clear();

            public override void Dispose()
            {
                owner.Freed++;
                memory.Dispose();
            }
        }
    }
}
