using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Backends;

/// <summary>
/// An operation whose outputs are independent entries of a table, written once over a lane type. A CUDA thread takes
/// four entries, and its neighbour the next four; the CPU takes a vector of columns at a time.
/// </summary>
internal interface IMap
{
    int Rows { get; }

    /// <summary>A multiple of 4.</summary>
    int Columns { get; }

    /// <summary>Roughly the instructions that one entry takes, which sizes the CPU's tasks.</summary>
    int Cost { get; }

    void At<T>(int row, int column)
        where T : unmanaged, ILanes<T>;
}

/// <summary>An <see cref="IMap"/> whose entries a GPU's threads work out together, in a kernel of its own.</summary>
internal interface IOwnLaunch : IKernel
{
    void Launch(GpuBackend gpu);
}
