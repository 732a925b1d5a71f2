namespace Gfl.Kernels.Backends;

/// <summary>
/// The threads that work through one whole problem, step by step, so that an iterative method is written once for every
/// device. On the CPU that is one thread with vectors, and on a GPU a group whose threads are the lanes.
/// </summary>
internal interface IThreadBlock
{
    /// <summary>From 0, who does what must be done once.</summary>
    static abstract int ThreadIndex { get; }

    static abstract int Size { get; }

    /// <summary>
    /// The partial sums that a sum over points is split into: point p adds to number p mod PartialSums. It is the same
    /// at every vector width, and so is the sum.
    /// </summary>
    static abstract int PartialSums { get; }

    /// <summary>Waits for all threads, who then see what the others wrote.</summary>
    static abstract void Barrier();
}
