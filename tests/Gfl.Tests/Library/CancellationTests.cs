using System.Buffers;
using Gfl.Admm.Benchmarks;
using Gfl.Admm.Numerics;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;

namespace Gfl.Tests;

/// <summary>Counts the work that goes on after a cancellation. The benchmark's cancel command times it.</summary>
public class CancellationTests
{
    private const int Columns = 12;

    private static readonly Simulation Grid = Simulation.Draw(Scenario.Grid, 400, features: Columns);
    private static readonly FitOptions Paper = new()
    {
        Preset = Preset.Paper,
        Lambdas = [0.5, 1],
        Samples = 2,
        Iterations = 2,
        LangevinSteps = 1,
        AdamSteps = 1,
        Clusters = (2, 3),
    };

    [Theory]
    [InlineData("auto")]
    [InlineData("counts in batches")]
    [InlineData("paper")]
    [InlineData("predict")]
    [InlineData("markers")]
    [InlineData("plan")]
    public void NoPassOverTheAttributesReadsAnotherRow(string job)
    {
        using var engine = new Engine(Device.Cpu, threads: 1);
        FitResult fitted = engine.Fit(Grid.Graph, Grid.Attributes);
        using var memory = new WatchedMemory([
            .. Enumerable.Range(0, 400).SelectMany(Grid.Attributes.Dense).Select(Math.Abs),
        ]);
        var table = AttributeTable.BorrowDense<double>(memory.Memory, Columns, Grid.Attributes.Names);
        var batches = table.WithBatches(Enumerable.Range(0, 400).Select(node => $"{node / 200}"));
        Action<CancellationToken> run = job switch
        {
            "auto" => token => engine.Fit(Grid.Graph, table, cancellation: token),
            "counts in batches" => token =>
                engine.Fit(Grid.Graph, batches, new() { Transform = Transform.Counts }, cancellation: token),
            "paper" => token => engine.Fit(Grid.Graph, table, Paper, cancellation: token),
            "predict" => token => engine.Predict(fitted.Model, table, Grid.Graph, token),
            "markers" => token => fitted.Markers(table, cancellation: token),
            _ => token => FitPlan.For(Grid.Graph, table, new(), token),
        };
        int allReads = memory.Count(() => run(CancellationToken.None));

        // Several times in every pass.
        for (int stopAt = 1; stopAt < allReads; stopAt += 150)
        {
            using var source = new CancellationTokenSource();
            memory.OnRead = read =>
            {
                if (read == stopAt)
                {
                    source.Cancel();
                }
            };
            Assert.Equal(
                stopAt,
                memory.Count(() => Assert.Throws<OperationCanceledException>(() => run(source.Token)))
            );
        }

        Assert.Equal<float>(fitted.Confidence, engine.Fit(Grid.Graph, Grid.Attributes).Confidence);
    }

    [Theory]
    [InlineData(Preset.Auto)]
    [InlineData(Preset.Paper)]
    public void NoStageOutlivesItsCancellation(Preset preset)
    {
        using var engine = new Engine(Device.Cpu);
        var options = preset == Preset.Paper ? Paper : new FitOptions { Contiguous = true };
        var all = new Reports();
        FitResult whole = engine.Fit(Grid.Graph, Grid.Attributes, options, all);

        for (int stopAt = 1; stopAt <= all.Count; stopAt++)
        {
            using var source = new CancellationTokenSource();
            var reports = new Reports(stopAt, source);
            Assert.Throws<OperationCanceledException>(() =>
                engine.Fit(Grid.Graph, Grid.Attributes, options, reports, cancellation: source.Token)
            );

            // A report that needs no work in between may follow.
            Assert.InRange(reports.Count, stopAt, stopAt + 1);
        }

        Assert.Equal<float>(whole.Embedding, engine.Fit(Grid.Graph, Grid.Attributes, options).Embedding);
    }

    [Fact]
    public void TheSearchForLevelsStopsAndCanBeTakenUpAgain()
    {
        FitResult fitted = Grid.Fit();
        Assert.Throws<OperationCanceledException>(() => fitted.FindLevels(new CancellationToken(canceled: true)));
        Assert.Equal<int>(Grid.Fit().Levels, fitted.Levels);
    }

    [Fact]
    public void AKernelThatRunsWholeClusteringsLooksAtTheFlag()
    {
        using var source = new CancellationTokenSource();
        using var backend = new CpuBackend(threads: 1, CpuBackend.WidestVectorBits) { Cancellation = source.Token };
        using var arena = new Arena(backend);
        PointColumns points = DevicePoints.Upload(arena, Workloads.Noise(64, 2));
        var labels = arena.Allocate<int>(points.Pitch);
        var runs = new ClusteringRuns(
            points,
            Points: 64,
            DevicePoints.UploadPresence(arena, 64),
            Clusters: 2,
            arena.Upload<ClusteringRun>([new(Source: 0, Dimensions: 2, ByDirection: false, StartsAtRandom: true)]),
            Count: 1,
            Numbers: arena.Upload<float>([1, 1, 0.2f, 0.7f]),
            KMeansSteps: 3,
            MixtureSteps: 0,
            labels,
            TaskWorkspaces.Allocate(arena, problems: 1, RunSpace.Length(points.Pitch, 2, 2, hasMixture: false))
        );

        // The back end forgets the token, so only the flag can stop the kernel.
        backend.Cancellation = default;
        backend.RunTasks(runs);
        Assert.Contains(1, labels.ToArray());

        labels.Clear();
        source.Cancel();
        backend.RunTasks(runs);
        Assert.DoesNotContain(1, labels.ToArray());
    }

    private sealed class Reports(int stopAt = 0, CancellationTokenSource? source = null) : IProgress<FitProgress>
    {
        public int Count { get; private set; }

        public void Report(FitProgress value)
        {
            if (++Count == stopAt)
            {
                source!.Cancel();
            }
        }
    }

    /// <summary>A borrowed table asks for the span once for each row that it reads.</summary>
    private sealed class WatchedMemory(double[] values) : MemoryManager<double>
    {
        private int reads;

        public Action<int>? OnRead { get; set; }

        public int Count(Action work)
        {
            reads = 0;
            work();
            return reads;
        }

        public override Span<double> GetSpan()
        {
            reads++;
            OnRead?.Invoke(reads);
            return values;
        }

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
