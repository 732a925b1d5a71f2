namespace Gfl.Admm.Auto;

/// <summary>Some prepared rows on a device, as a matrix X. A missing value counts as its column's mean.</summary>
internal interface ILoadedRows
{
    /// <summary>[row]: its missing columns, or null if it has them all.</summary>
    int[]?[] Gaps { get; }

    /// <summary>
    /// scores = X axes. The axes have a row for each column, and rows of zeros up to a multiple of 4.
    /// </summary>
    void Multiply(DeviceMatrix axes, DeviceMatrix scores);

    /// <summary>axes = X' scores.</summary>
    void MultiplyTransposed(DeviceMatrix scores, DeviceMatrix axes);
}
