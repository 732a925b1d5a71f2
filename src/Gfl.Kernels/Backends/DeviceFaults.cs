using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>The errors of a GPU's driver.</summary>
internal static class DeviceFaults
{
    public static bool Includes(Exception error) => error.GetBaseException() is AcceleratorException;

    /// <summary>As a clause.</summary>
    public static string Describe(Exception fault) =>
        fault.GetBaseException() switch
        {
            CudaException { Error: nameof(CudaError.CUDA_ERROR_OUT_OF_MEMORY) } => "the GPU ran out of memory",
            CudaException cuda => $"the GPU failed with \"{cuda.Message}\" ({cuda.Error})",
            Exception other => other.Message,
        };

    /// <summary>
    /// After a failed launch, every call to the driver repeats its error, which has been reported once.
    /// </summary>
    public static void IgnoreIn(Action release)
    {
        try
        {
            release();
        }
        catch (CudaException)
        {
            // What could not be released goes with the GPU's context.
        }
    }
}
