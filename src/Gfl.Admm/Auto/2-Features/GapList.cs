namespace Gfl.Admm.Auto;

/// <summary>Collects the missing columns of one row after another.</summary>
internal sealed class GapList(int columns)
{
    private readonly List<int> missing = [];

    /// <summary>Rows that lack everything are common, and share one list.</summary>
    private int[]? all;

    /// <summary>The value, or if it is missing the 0 that is its column's mean.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Known(float value, int column)
    {
        if (!float.IsNaN(value))
        {
            return value;
        }

        missing.Add(column);
        return 0;
    }

    /// <summary>The row's missing columns, or null if there were none.</summary>
    public int[]? EndRow()
    {
        if (missing.Count == 0)
        {
            return null;
        }

        int[] gaps = missing.Count == columns ? all ??= [.. missing] : [.. missing];
        missing.Clear();
        return gaps;
    }
}
