using Gfl.Kernels.Backends;

namespace Gfl.Tests;

public unsafe class WorkerTeamTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void EveryTaskRunsOnceHoweverTheyDivide(int threads)
    {
        using var team = new WorkerTeam(threads);
        for (var launch = 0; launch < 2000; launch++)
        {
            var tasks = launch % 23;
            var runs = new int[tasks + 1];
            fixed (int* counts = runs)
            {
                team.Run(&Count, counts, tasks, CancellationToken.None);
            }

            Assert.Equal([.. Enumerable.Repeat(1, tasks), 0], runs);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void JobsMayRunOperationsOfTheirOwn(int threads)
    {
        using var team = new WorkerTeam(threads);
        var runs = new int[40];
        team.RunJobs(50, _ => CountAll(team, runs), CancellationToken.None);
        Assert.Equal(Enumerable.Repeat(50, 40), runs);
    }

    [Fact]
    public void TheFirstFailedJobIsReportedAndTheTeamGoesOn()
    {
        using var team = new WorkerTeam(threads: 3);
        void FailLate(int job) => ArgumentOutOfRangeException.ThrowIfGreaterThan(job, 6);
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => team.RunJobs(30, FailLate, default));
        Assert.Equal(7, error.ActualValue);

        var runs = new int[9];
        CountAll(team, runs);
        Assert.Equal(Enumerable.Repeat(1, 9), runs);
    }

    private static void CountAll(WorkerTeam team, int[] runs)
    {
        fixed (int* counts = runs)
        {
            team.Run(&Count, counts, runs.Length, CancellationToken.None);
        }
    }

    private static void Count(void* counts, int task, float* scratch) =>
        Interlocked.Increment(ref ((int*)counts)[task]);
}
