using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>A table whose rows are each a sum of some terms, for <see cref="RowSums"/>.</summary>
internal interface IRowTerms
{
    int Rows { get; }

    /// <summary>A multiple of 4.</summary>
    int Columns { get; }

    /// <summary>The number of a row's first term.</summary>
    int First(int row);

    /// <summary>The number after that of its last.</summary>
    int End(int row);

    Float4 Term(int row, int term, int column);

    void Finish(int row, int column, Float4 sum);
}
