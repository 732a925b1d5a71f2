namespace Gfl.Admm.Transforms;

/// <summary>Applies a <see cref="Preprocessor"/> to the rows of one table, one at a time.</summary>
internal sealed class PreparedRows
{
    private const int NotKept = -1;

    private readonly Preprocessor preprocessor;
    private readonly AttributeTable table;

    /// <summary>The place of each of the table's columns among the kept ones.</summary>
    private readonly int[] positions;

    /// <summary>The entries of the row last read.</summary>
    private readonly int[] columns;
    private readonly double[] values;

    public PreparedRows(Preprocessor preprocessor, AttributeTable table)
    {
        this.preprocessor = preprocessor;
        this.table = table;
        columns = new int[table.Columns];
        values = new double[table.Columns];

        positions = new int[table.Columns];
        Array.Fill(positions, NotKept);
        Background = new float[preprocessor.Kept.Length];
        for (int position = 0; position < preprocessor.Kept.Length; position++)
        {
            positions[preprocessor.Kept[position]] = position;
            Background[position] = (float)(-preprocessor.Centres[position] * preprocessor.Scales[position]);
        }
    }

    /// <summary>The prepared value of an entry that is not stored, by kept column.</summary>
    public float[] Background { get; }

    /// <summary>
    /// The prepared values of a row's stored entries, and their kept columns, valid until the next call.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<double> Read(int row, out ReadOnlySpan<int> keptColumns)
    {
        int stored = preprocessor.Rows.Apply(table, row, columns, values);
        double ceiling = preprocessor.Ceiling;

        // The compiler would read fields again after each store.
        (double[] centres, double[] scales) = (preprocessor.Centres, preprocessor.Scales);
        (int[] positionOf, int[] ofEntry, double[] entries) = (positions, columns, values);
        int count = 0;
        for (int entry = 0; entry < stored; entry++)
        {
            int position = positionOf[ofEntry[entry]];
            if (position != NotKept)
            {
                double value = (entries[entry] - centres[position]) * scales[position];
                entries[count] = value > ceiling ? ceiling : value;
                ofEntry[count] = position;
                count++;
            }
        }

        keptColumns = columns.AsSpan(0, count);
        return values.AsSpan(0, count);
    }

    /// <summary>Writes out a value for every kept column, and says whether any is missing.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool ReadDense(int row, Span<float> target)
    {
        ReadOnlySpan<double> prepared = Read(row, out ReadOnlySpan<int> kept);
        Background.CopyTo(target);
        bool hasGaps = false;
        for (int entry = 0; entry < kept.Length; entry++)
        {
            target[kept[entry]] = (float)prepared[entry];
            hasGaps |= double.IsNaN(prepared[entry]);
        }
        return hasGaps;
    }
}
