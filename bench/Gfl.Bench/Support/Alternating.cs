using System.Collections.Concurrent;

namespace Gfl.Bench;

internal static class Alternating
{
    /// <summary>
    /// A thread takes one job at a time, since jobs differ widely in length. The results keep their order.
    /// </summary>
    public static T[] Repeat<T>(int count, Func<int, T> run)
    {
        var indices = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        return [.. indices.AsParallel().AsOrdered().Select(run)];
    }
}
