namespace Gfl.Admm.Evaluation;

/// <summary>The assignment problem, by the Hungarian method with shortest augmenting paths.</summary>
internal sealed class Matching
{
    private const int None = -1;

    private readonly int[][] gains;
    private readonly int columns;
    private readonly long[] rowPrices;
    private readonly long[] columnPrices;

    /// <summary>The row that each column is matched to.</summary>
    private readonly int[] owners;

    // The search for one path. For each column: the least cost of a step to it, and the column that step leaves.
    private readonly long[] slack;
    private readonly int[] cameFrom;
    private readonly bool[] reached;

    /// <param name="gains">With no more rows than columns.</param>
    private Matching(int[][] gains)
    {
        this.gains = gains;
        columns = gains[0].Length;
        rowPrices = new long[gains.Length];
        columnPrices = new long[columns + 1];
        owners = new int[columns + 1];
        slack = new long[columns + 1];
        cameFrom = new int[columns];
        reached = new bool[columns + 1];
        Array.Fill(owners, None);
    }

    /// <summary>An extra column, which holds the row that is being placed.</summary>
    private int Start => columns;

    /// <summary>The largest sum of entries with no two in one row or column.</summary>
    public static long LargestTotal(int[][] gains)
    {
        if (gains.Length > gains[0].Length)
        {
            gains = Transposed(gains);
        }

        var matching = new Matching(gains);
        for (int row = 0; row < gains.Length; row++)
        {
            matching.Place(row);
        }

        return matching.Total();
    }

    private static int[][] Transposed(int[][] table)
    {
        int[][] transposed = new int[table[0].Length][];
        for (int column = 0; column < transposed.Length; column++)
        {
            transposed[column] = Array.ConvertAll(table, row => row[column]);
        }

        return transposed;
    }

    /// <summary>Finds the cheapest path from a new row to a free column, and moves each row on it one step.</summary>
    private void Place(int row)
    {
        owners[Start] = row;
        Array.Fill(slack, long.MaxValue);
        Array.Clear(reached);

        int column = Start;
        while (owners[column] != None)
        {
            reached[column] = true;
            column = NearestAfterReaching(column);
            ShiftPrices(slack[column]);
        }

        while (column != Start)
        {
            owners[column] = owners[cameFrom[column]];
            column = cameFrom[column];
        }
    }

    /// <summary>Tries the steps from a column just reached, and returns the unreached column of least slack.</summary>
    private int NearestAfterReaching(int from)
    {
        int row = owners[from];
        int nearest = None;
        for (int column = 0; column < columns; column++)
        {
            if (reached[column])
            {
                continue;
            }

            long cost = -gains[row][column] - rowPrices[row] - columnPrices[column];
            if (cost < slack[column])
            {
                slack[column] = cost;
                cameFrom[column] = from;
            }

            if (nearest == None || slack[column] < slack[nearest])
            {
                nearest = column;
            }
        }

        return nearest;
    }

    /// <summary>Makes every step out of the reached columns cheaper, at no change to the steps among them.</summary>
    private void ShiftPrices(long shift)
    {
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
    }

    private long Total()
    {
        long total = 0;
        for (int column = 0; column < columns; column++)
        {
            if (owners[column] != None)
            {
                total += gains[owners[column]][column];
            }
        }

        return total;
    }
}
