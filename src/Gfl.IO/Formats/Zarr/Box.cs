namespace Gfl.IO.Formats;

/// <summary>The sides of a row-major array, or a place in one. An axis that it lacks has a side of 1.</summary>
internal readonly record struct Box(int Rows, int Columns, int Depth)
{
    public static Box Of(double[] sides)
    {
        return new Box(Side(0), Side(1), Side(2));

        int Side(int axis) => axis < sides.Length ? (int)sides[axis] : 1;
    }

    public IEnumerable<Box> CornersOfChunks(Box ofChunk)
    {
        for (int row = 0; row < Rows; row += ofChunk.Rows)
        {
            for (int column = 0; column < Columns; column += ofChunk.Columns)
            {
                for (int depth = 0; depth < Depth; depth += ofChunk.Depth)
                {
                    yield return new Box(row, column, depth);
                }
            }
        }
    }

    /// <summary>Into an array of these sides, less what overhangs it, in runs that are as long as can be.</summary>
    public void CopyChunk<T>(T[] chunk, Box ofChunk, T[] target, Box corner)
    {
        int rows = Math.Min(ofChunk.Rows, Rows - corner.Rows);
        int columns = Math.Min(ofChunk.Columns, Columns - corner.Columns);
        int length = Math.Min(ofChunk.Depth, Depth - corner.Depth);
        if (ofChunk.Depth == Depth)
        {
            (length, columns) = (length * columns, 1);
        }

        if (ofChunk.Depth == Depth && ofChunk.Columns == Columns)
        {
            (length, rows) = (length * rows, 1);
        }

        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                int start = OffsetOf(corner.Rows + row, corner.Columns + column) + corner.Depth;
                chunk.AsSpan(ofChunk.OffsetOf(row, column), length).CopyTo(target.AsSpan(start));
            }
        }
    }

    private int OffsetOf(int row, int column) => ((row * Columns) + column) * Depth;
}
