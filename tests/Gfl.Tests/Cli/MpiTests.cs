using System.Diagnostics;

namespace Gfl.Tests;

/// <summary>Ranks on this machine alone, talking through shared memory.</summary>
public class MpiTests : Workspace
{
    private const string Fit = "fit --graph in/edges.csv --attributes in/attributes.csv --threads 1";
    private const string Paper =
        "--preset paper --lambda 0.5,1 --samples 30 --iterations 15 --adam-steps 2 --learning-rate 0.001 --k 4";

    public MpiTests()
    {
        Gfl("simulate grid --nodes 100 --features 210 --out @in").Succeeded();
        File.WriteAllLines(
            At("in/attributes.csv"),
            File.ReadAllLines(At("in/attributes.csv"))
                .Select(
                    (line, row) =>
                        row % 7 == 3
                            ? string.Join(
                                ',',
                                line.Split(',')
                                    .Select(
                                        (cell, column) => column % 5 == 1 || (row == 45 && column > 0) ? "NA" : cell
                                    )
                            )
                            : line
                )
                .Select(
                    (line, row) =>
                        line
                        + (
                            row == 0 ? ",half"
                            : row % 10 < 5 ? ",left"
                            : ",right"
                        )
                )
        );
    }

    [SkippableTheory]
    [InlineData(2, "")]
    [InlineData(3, "--transform zscore")]
    [InlineData(2, "--batch-column half --k 4")]
    [InlineData(2, Paper)]
    [InlineData(3, Paper)]
    public void RanksGiveTheClustersOfOneProcess(int ranks, string flags)
    {
        using var job = Launch(ranks, $"{Fit} {flags} --out many");
        Assert.Contains($"each of {ranks} ranks", job.Finish().Succeeded().Error);
        Shell.Run(Folder, Shell.Gfl, Arguments($"{Fit} {flags} --out one", [])).Succeeded();
        Assert.Equal(Column("one/clusters.csv"), Column("many/clusters.csv"));
        Assert.All(Column("one/embedding.csv").Zip(Column("many/embedding.csv")), pair =>
            Assert.Equal(pair.First, pair.Second, 5e-3)
        );
        Assert.Equal(
            (long)Json("one/summary.json")["missing_values"]!,
            (long)Json("many/summary.json")["missing_values"]!
        );
    }

    [SkippableFact]
    public void AKilledRankEndsTheJobAndItsCheckpointResumes()
    {
        var command = $"{Fit} {Paper} --checkpoint-seconds 0";
        using var broken = Launch(2, $"{command} --out broken");
        broken.WaitFor(At("broken/checkpoint.gfl"));
        var ranks = Directory
            .GetDirectories($"/proc/{broken.Id}/task")
            .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Shell.Run(Folder, "sh", "-c", $"kill -KILL {ranks.Last()}").Succeeded();
        Assert.NotEqual(0, broken.Finish().Code);
        Assert.False(File.Exists(At("broken/clusters.csv")));

        const string FromTheStart = "Trying lambda 0.5 (0%";
        using var resumed = Launch(2, $"{command} --out broken --resume");
        Assert.DoesNotContain(FromTheStart, resumed.Finish().Succeeded().Error);
        using var whole = Launch(2, $"{command} --out whole");
        Assert.Contains(FromTheStart, whole.Finish().Succeeded().Error);
        Assert.Equal(File.ReadAllBytes(At("whole/model.gfl")), File.ReadAllBytes(At("broken/model.gfl")));
    }

    [SkippableFact]
    public void BatchSharesItsRowsAndBadInputEndsEveryRank()
    {
        Write(
            "m.csv",
            "name,graph,attributes,seed\n"
                + string.Concat(
                    Enumerable.Range(0, 3).Select(seed => $"s{seed},in/edges.csv,in/attributes.csv,{seed}\n")
                )
        );
        using var batch = Launch(2, "batch m.csv --out out");
        Assert.Contains("3 done (0 of", batch.Finish().Succeeded().Out);
        using var refused = Launch(2, $"{Fit} --k 101 --out none");
        Assert.Contains("only 100 nodes", refused.Finish() is { Code: 2 } outcome ? outcome.Error : "");
    }

    [SkippableFact]
    public void MpichFindsItsOwnLibraryBesideOpenMpi()
    {
        var launcher = Shell.Find("mpiexec.hydra");
        Skip.If(launcher is null, "MPICH is not installed");
        var outcome = Shell.Run(
            Folder,
            "env",
            [
                "UCX_TLS=self,sm",
                launcher!,
                "-localhost",
                "127.0.0.1",
                "-n",
                "2",
                Shell.Gfl,
                .. Arguments($"{Fit} --mpi --out many", []),
            ]
        );
        Assert.Contains("each of 2 ranks", outcome.Succeeded().Error);
        Shell.Run(Folder, Shell.Gfl, Arguments($"{Fit} --out one", [])).Succeeded();
        Assert.Equal(Column("one/clusters.csv"), Column("many/clusters.csv"));
    }

    [SkippableFact]
    public void RanksThatAreNotBoundShareTheProcessors()
    {
        using var job = Launch(2, $"{Fit.Replace(" --threads 1", "")} --device cpu --out out", "--bind-to", "none");
        Assert.Contains($"({Math.Max(1, Environment.ProcessorCount / 2)} thread", job.Finish().Succeeded().Error);
    }

    [SkippableFact]
    public void ALoneRankThatIsBoundKeepsAllItsProcessors()
    {
        // Launchers count the ranks on a machine, which says nothing of how many share these processors.
        Skip.If(Shell.Find("mpiexec.hydra") is null, "MPICH is not installed");
        string[] told =
        [
            "GFL_MPI_LIBRARY=libmpich.so.12",
            "UCX_TLS=self",
            "MPI_LOCALNRANKS=64",
            "OMPI_COMM_WORLD_LOCAL_SIZE=64",
        ];
        var flags = Arguments($"{Fit.Replace(" --threads 1", "")} --device cpu --mpi --out out", []);
        Assert.Contains(
            $"({Environment.ProcessorCount} thread",
            Shell.Run(Folder, "env", [.. told, Shell.Gfl, .. flags]).Succeeded().Error
        );
    }

    [SkippableFact]
    public void SlurmTasksThatCannotReachEachOtherAreRefused()
    {
        Skip.If(Shell.Find("mpiexec.hydra") is null, "MPICH is not installed");
        string[] step = ["GFL_MPI_LIBRARY=libmpich.so.12", "UCX_TLS=self", "SLURM_STEP_NUM_TASKS=4"];
        var outcome = Shell.Run(Folder, "env", [.. step, Shell.Gfl, .. Arguments($"{Fit} --mpi --out out", [])]);
        Assert.Equal(2, outcome.Code);
        Assert.Contains("4 ranks were launched, but the MPI library sees 1", outcome.Error);
    }

    [SkippableFact]
    public void RanksOnDifferentDevicesAreRefused()
    {
        string[] firstRank = ["-n", "1", Shell.Gfl, .. Arguments($"{Fit} --device oracle --mpi --out out", []), ":"];
        using var job = Launch(1, $"{Fit} --device cpu --out out", firstRank);
        Assert.Contains("different devices", job.Finish() is { Code: 2 } outcome ? outcome.Error : "");
    }

    [Fact]
    public void AMissingLibraryIsExplained() =>
        Shell
            .Run(
                Folder,
                "env",
                ["GFL_MPI_LIBRARY=/no/such/libmpi.so", Shell.Gfl, .. Arguments($"{Fit} --mpi --out out", [])]
            )
            .Refused("no MPI library");

    [Fact]
    public void ShardsTrainTheSameNonlinearDecoderFromTheirOwnRowsOnly()
    {
        var grid = Simulation.Draw(Scenario.Grid, 144, separation: 2);
        var counts = grid.Attributes.Map(
            (_, column, value) => Math.Round(Math.Exp(1 + ((column % 2 == 0 ? 0.3 : -0.2) * value)))
        );
        var options = new FitOptions
        {
            Transform = Transform.Counts,
            Clusters = (4, 4),
            Decoder = DecoderKind.Relu,
        };
        using var barrier = new Barrier(2);
        var slots = new double[2][];
        var results = Enumerable
            .Range(0, 2)
            .AsParallel()
            .WithExecutionMode(ParallelExecutionMode.ForceParallelism)
            .WithDegreeOfParallelism(2)
            .Select(index =>
            {
                using var engine = new Engine(Device.Cpu, 1);
                return engine.Fit(
                    grid.Graph,
                    counts.Map((node, _, value) => node % 2 == index ? value : 1e6),
                    options,
                    shards: new ThreadShard(index, barrier, slots)
                );
            })
            .ToArray();
        var alone = Samples.Fit(grid.Graph, counts, options);
        Assert.True(alone.NonlinearDecoder);
        Assert.Equal<float>(results[0].Embedding, results[1].Embedding);
        Assert.Equal<int>(alone.Clusters, results[0].Clusters);
        Assert.InRange(alone.Embedding.Zip(results[0].Embedding, (a, b) => Math.Abs(a - b)).Average(), 0, 0.02);
    }

    private double[] Column(string file) =>
        [.. File.ReadLines(At(file)).Skip(1).Select(line => double.Parse(line.Split(',')[1], provider: null))];

    private Process Launch(int ranks, string commandLine, params string[] before) =>
        OpenMpi.Start(Folder, [.. before, "-n", $"{ranks}", Shell.Gfl, .. Arguments(commandLine, ["--mpi"])]);

    private sealed class ThreadShard(int index, Barrier barrier, double[][] slots) : IShards
    {
        public int Index => index;

        public int Count => 2;

        public void Sum(Span<float> values)
        {
            var wide = Array.ConvertAll(values.ToArray(), value => (double)value);
            Sum(wide);
            Array.ConvertAll(wide, value => (float)value).CopyTo(values);
        }

        public void Sum(Span<double> values)
        {
            slots[index] = values.ToArray();
            Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(2)));
            slots[0].Zip(slots[1], (a, b) => a + b).ToArray().CopyTo(values);
            Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(2)));
        }
    }
}
