using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

/// <summary>Picks the compile-time widths and activation of a decoder operation's kernel.</summary>
internal static unsafe class DecoderKernel
{
    /// <summary>A group's threads each hold 32 values of a layer.</summary>
    private const int LayerFloats = 32 * GpuBackend.GroupSize;

    /// <summary>How many samples a group takes at a time.</summary>
    public static int TileSamples(int width) => LayerFloats / width;

    [MethodImpl(AggressiveOptimization)]
    public static void RunTask<T, TOperation>(TOperation operation, DecoderShape shape, int task, float* scratch)
        where T : unmanaged, ILanes<T>
        where TOperation : unmanaged, IDecoderOperation
    {
        if (shape.Activation == Nonlinearity.Tanh)
        {
            operation.RunTask<T, Tanh>(task, scratch);
        }
        else
        {
            operation.RunTask<T, Relu>(task, scratch);
        }
    }

    public static void Launch<TOperation>(GpuBackend gpu, in TOperation operation, DecoderShape shape, int groups)
        where TOperation : unmanaged, IDecoderOperation
    {
        if (shape.Activation == Nonlinearity.Tanh)
        {
            Launch<TOperation, Tanh>(gpu, operation, shape, groups);
        }
        else
        {
            Launch<TOperation, Relu>(gpu, operation, shape, groups);
        }
    }

    private static void Launch<TOperation, TActivation>(
        GpuBackend gpu,
        in TOperation operation,
        DecoderShape shape,
        int groups
    )
        where TOperation : unmanaged, IDecoderOperation
        where TActivation : unmanaged, IActivation
    {
        switch (shape.Width)
        {
            case 32:
                Launch<TOperation, Constant32, TActivation>(gpu, operation, shape.Stride, groups);
                break;
            case 64:
                Launch<TOperation, Constant64, TActivation>(gpu, operation, shape.Stride, groups);
                break;
            default:
                Launch<TOperation, Constant128, TActivation>(gpu, operation, shape.Stride, groups);
                break;
        }
    }

    private static void Launch<TOperation, TWidth, TActivation>(
        GpuBackend gpu,
        in TOperation operation,
        int stride,
        int groups
    )
        where TOperation : unmanaged, IDecoderOperation
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        switch (stride)
        {
            case 4:
                gpu.Launch(new Sized<TOperation, Constant4, TWidth, TActivation>(operation), groups);
                break;
            case 8:
                gpu.Launch(new Sized<TOperation, Constant8, TWidth, TActivation>(operation), groups);
                break;
            case 16:
                gpu.Launch(new Sized<TOperation, Constant16, TWidth, TActivation>(operation), groups);
                break;
            default:
                gpu.Launch(new Sized<TOperation, Constant32, TWidth, TActivation>(operation), groups);
                break;
        }
    }

    internal readonly struct Sized<TOperation, TStride, TWidth, TActivation>(TOperation operation) : IKernel
        where TOperation : unmanaged, IDecoderOperation
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        public void RunThread() => operation.RunThread<TStride, TWidth, TActivation>();
    }
}
