namespace Gfl.Admm.Transforms;

/// <summary>A rising function for each column, which comes before every other step of a transform.</summary>
internal abstract record ColumnMap
{
    /// <summary>NaN stays NaN, and 0 stays 0, so that sparse rows stay sparse.</summary>
    public abstract void Apply(ReadOnlySpan<int> columns, Span<double> values);
}
