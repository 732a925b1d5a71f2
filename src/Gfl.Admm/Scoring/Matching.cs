namespace Gfl.Admm.Scoring;

/// <summary>The assignment problem, by the Hungarian method with shortest augmenting paths.</summary>
internal static class Matching
{
    /// <summary>The largest sum of entries with no two in one row or column.</summary>
    public static long LargestTotal(int[][] gains)
    {
        int rows = gains.Length,
            columns = gains[0].Length;
        if (rows > columns)
        {
            return LargestTotal([
                .. Enumerable.Range(0, columns).Select(column => Array.ConvertAll(gains, row => row[column])),
            ]);
        }

        // The extra column holds the row that is being placed.
        long[] rowPrices = new long[rows],
            columnPrices = new long[columns + 1];
        int[] owners = new int[columns + 1];
        Array.Fill(owners, -1);
        for (int row = 0; row < rows; row++)
        {
            owners[columns] = row;
            Augment(gains, owners, rowPrices, columnPrices);
        }

        return Enumerable
            .Range(0, columns)
            .Where(column => owners[column] >= 0)
            .Sum(column => (long)gains[owners[column]][column]);
    }

    private static void Augment(int[][] gains, int[] owners, long[] rowPrices, long[] columnPrices)
    {
        int columns = owners.Length - 1,
            current = columns;
        long[] slack = new long[columns + 1];
        int[] cameFrom = new int[columns];
        bool[] reached = new bool[columns + 1];
        Array.Fill(slack, long.MaxValue);
        while (owners[current] >= 0)
        {
            reached[current] = true;
            int row = owners[current],
                nearest = -1;
            for (int column = 0; column < columns; column++)
            {
                if (!reached[column])
                {
                    long cost = -gains[row][column] - rowPrices[row] - columnPrices[column];
                    (slack[column], cameFrom[column]) =
                        cost < slack[column] ? (cost, current) : (slack[column], cameFrom[column]);
                    nearest = nearest < 0 || slack[column] < slack[nearest] ? column : nearest;
                }
            }

            long shift = slack[nearest];
            for (int column = 0; column <= columns; column++)
            {
                if (reached[column])
                {
                    rowPrices[owners[column]] += shift;
                    columnPrices[column] -= shift;
                }
                else
                {
                    slack[column] -= shift;
                }
            }

            current = nearest;
        }

        for (; current != columns; current = cameFrom[current])
        {
            owners[current] = owners[cameFrom[current]];
        }
    }
}
