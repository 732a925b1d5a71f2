namespace Gfl.Admm.Regions;

/// <summary>Makes more clusters by cutting one in two at a time, where that gains most.</summary>
internal static class Splitting
{
    /// <summary>
    /// The nodes that leave in each cut, for as long as one is possible. The next new cluster takes the next number.
    /// A cluster that could not meet the minimums twice is cut only when no other can be.
    /// </summary>
    public static IEnumerable<int[]> Cuts(Regionalisation problem, int[] labels)
    {
        // Levels are found after the fit, when its engine may be gone.
        using var backend = new CpuBackend(threads: 1, CpuBackend.WidestVectorBits);
        var bestFirst = new PriorityQueue<Bisection, (bool TooPoor, double Loss)>();
        Array.ForEach(Labels.Members(labels), Consider);

        while (bestFirst.TryDequeue(out Bisection? best, out _))
        {
            yield return best.Leave;
            Consider(best.Stay);
            Consider(best.Leave);
        }

        void Consider(int[] members)
        {
            var bisection = Bisection.Of(backend, problem, members);
            Load load = problem.Minimums.LoadOf(members);
            if (bisection.Leave.Length > 0)
            {
                bestFirst.Enqueue(bisection, (problem.Minimums.Fill(load) < 2, -bisection.Gain));
            }
        }
    }

    /// <param name="labels">Numbered from 0 without gaps.</param>
    /// <param name="wanted">The number of clusters, if the nodes can be cut so far.</param>
    public static int[] UpTo(Regionalisation problem, int[] labels, int wanted)
    {
        int count = labels.Max() + 1;
        int[] split = [.. labels];
        foreach (int[] leaving in Cuts(problem, labels).Take(wanted - count))
        {
            Array.ForEach(leaving, node => split[node] = count);
            count++;
        }

        return split;
    }
}
