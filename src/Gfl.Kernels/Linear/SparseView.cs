namespace Gfl.Kernels.Linear;

/// <summary>A matrix in compressed rows: row r has the entries from Offsets[r] up to Offsets[r + 1].</summary>
internal readonly record struct SparseView(
    int Rows,
    int Entries,
    View<int> Offsets,
    View<int> Indices,
    View<float> Values
);
