namespace Gfl.Admm;

/// <summary>
/// Processes that share one fit. Shard i owns the nodes whose number leaves the remainder i when divided by
/// <see cref="Count"/>. It reads only those rows of the attributes, so the others may be left empty. Every shard passes
/// the same graph and options, and gets the whole result.
/// </summary>
public interface IShards
{
    /// <summary>This shard, from 0.</summary>
    int Index { get; }

    /// <summary>The number of shards.</summary>
    int Count { get; }

    /// <summary>
    /// Replaces the values with their sums over all shards. Every shard must receive the very same bits.
    /// </summary>
    /// <param name="values">Of the same length on every shard.</param>
    void Sum(Span<float> values);

    /// <inheritdoc cref="Sum(Span{float})"/>
    void Sum(Span<double> values);
}
