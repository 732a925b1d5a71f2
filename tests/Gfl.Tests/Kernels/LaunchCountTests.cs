using Gfl.Cli.Input;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class LaunchCountTests : Workspace
{
    [SkippableFact]
    public void ADefaultFitOfCoraKeepsAGpuBusy()
    {
        var cora = DatasetLoader.Load(
            new() { Graph = Shared("data/cora/edges.csv"), Attributes = Shared("data/cora/attributes.csv.gz") },
            CancellationToken.None
        );
        using var backend = new RemoteCpu();
        using var engine = new Engine(backend);

        engine.Fit(cora.Graph, cora.Attributes, new FitOptions { Transform = Transform.TfIdf });

        Assert.InRange(backend.Launches, 1, 2000);
        Assert.InRange(backend.BlockingCopies, 1, 100);
    }

    [Fact]
    public void BatchedFoldsAndRareLooksChangeNoResult()
    {
        var grid = Simulation.Draw(Scenario.Grid, nodes: 400, features: 12);
        using var remote = new Engine(new RemoteCpu());
        using var local = new Engine(Device.Cpu, threads: 3);

        FitResult batched = remote.Fit(grid.Graph, grid.Attributes);
        FitResult sideBySide = local.Fit(grid.Graph, grid.Attributes);

        Assert.NotEmpty(batched.LambdaScores);
        Assert.Equal(sideBySide.LambdaScores.ToArray(), batched.LambdaScores.ToArray());
        Assert.Equal(sideBySide.Residuals.ToArray(), batched.Residuals.ToArray());
        Assert.Equal(sideBySide.Embedding.ToArray(), batched.Embedding.ToArray());
        Assert.Equal(sideBySide.Confidence.ToArray(), batched.Confidence.ToArray());
    }

    /// <summary>Is treated as a GPU is, and counts what one would be asked to do. The CPU does the arithmetic.</summary>
    private sealed class RemoteCpu : Backend
    {
        private readonly CpuBackend cpu = new(threads: 1, CpuBackend.WidestVectorBits);
        private readonly IdleGpu gpu = new();
        private long queuedBytes;

        public int Launches => gpu.Launches;

        public int BlockingCopies { get; private set; }

        public override string Description => cpu.Description;

        public override long FreeBytes => cpu.FreeBytes;

        public override int PartialSums => cpu.PartialSums;

        public override DeviceMemory Allocate(long bytes) => new CountedMemory(cpu.Allocate(bytes), this);

        public override void Run<TOperation>(in TOperation operation)
        {
            gpu.Run(operation);
            cpu.Run(operation);
        }

        protected override void Close()
        {
            cpu.Dispose();
            gpu.Dispose();
        }

        /// <summary>An upload waits only when the staging memory is full.</summary>
        private void CountUpload(long bytes)
        {
            queuedBytes += bytes;
            if (queuedBytes > UploadQueue.Capacity)
            {
                BlockingCopies++;
                queuedBytes = bytes;
            }
        }

        private sealed unsafe class CountedMemory(DeviceMemory memory, RemoteCpu owner) : DeviceMemory
        {
            public override long Address => memory.Address;

            public override void Write(long offset, void* host, long bytes)
            {
                owner.CountUpload(bytes);
                memory.Write(offset, host, bytes);
            }

            public override void Read(long offset, void* host, long bytes)
            {
                owner.BlockingCopies++;
                memory.Read(offset, host, bytes);
            }

            public override void Clear() => memory.Clear();

            public override void Dispose() => memory.Dispose();
        }
    }

    private sealed class IdleGpu : GpuBackend
    {
        public int Launches { get; private set; }

        public override string Description => "counts launches";

        public override long FreeBytes => 0;

        public override DeviceMemory Allocate(long bytes) => throw new NotSupportedException();

        public override void Launch<TKernel>(in TKernel kernel, int groups, int groupSize) => Launches++;

        protected override void Close() { }
    }
}
