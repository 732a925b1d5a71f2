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

    private static void Count(void* counts, int task, float* scratch) =>
        Interlocked.Increment(ref ((int*)counts)[task]);
}
