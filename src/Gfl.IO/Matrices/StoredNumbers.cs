namespace Gfl.IO.Matrices;

/// <summary>Numbers in a file, which need not all be in memory at once. They are read fastest in order.</summary>
internal abstract class StoredNumbers(long count)
{
    public long Count => count;

    public static StoredNumbers Of(double[] values) => new InMemory(values);

    /// <summary>Fills the target with the numbers from this one onwards.</summary>
    public abstract void CopyTo(long first, Span<double> target);

    private sealed class InMemory(double[] values) : StoredNumbers(values.Length)
    {
        public override void CopyTo(long first, Span<double> target) =>
            values.AsSpan((int)first, target.Length).CopyTo(target);
    }
}
