using Gfl.Cli.Input;
using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public class LaunchCountTests : Workspace
{
    [SkippableFact]
    public void ADefaultFitOfCoraTakesAtMostTwoThousandLaunches()
    {
        var cora = DatasetLoader.Load(
            new() { Graph = Shared("data/cora/edges.csv"), Attributes = Shared("data/cora/attributes.csv.gz") },
            CancellationToken.None
        );
        using var backend = new CountingBackend();
        using var engine = new Engine(backend);

        engine.Fit(cora.Graph, cora.Attributes, new FitOptions { Transform = Transform.TfIdf });

        Assert.InRange(backend.Launches, 1, 2000);
    }

    private sealed class CountingBackend : Backend
    {
        private readonly CpuBackend cpu = new(threads: 1, CpuBackend.WidestVectorBits);

        public int Launches { get; private set; }

        public override string Description => cpu.Description;

        public override long FreeBytes => cpu.FreeBytes;

        public override int PartialSums => cpu.PartialSums;

        public override DeviceMemory Allocate(long bytes) => cpu.Allocate(bytes);

        public override void Run<TOperation>(in TOperation operation)
        {
            Launches++;
            cpu.Run(operation);
        }

        protected override void Close() => cpu.Dispose();
    }
}
