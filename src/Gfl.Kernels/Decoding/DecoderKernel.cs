using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Decoding;

using Floats128 = Twice<Twice<Twice<Twice<Twice<Float4>>>>>;
using Floats16 = Twice<Twice<Float4>>;
using Floats32 = Twice<Twice<Twice<Float4>>>;
using Floats64 = Twice<Twice<Twice<Twice<Float4>>>>;

/// <summary>Picks the compile-time widths of a decoder operation's kernel.</summary>
internal static class DecoderKernel
{
    /// <summary>Launches at least <paramref name="threads"/> threads, in groups of the usual size.</summary>
    public static void LaunchOver<TOperation>(GpuBackend gpu, in TOperation operation, DecoderShape shape, long threads)
        where TOperation : unmanaged, IDecoderOperation
    {
        int groups = Sizes.CeilingDivide(threads, GpuBackend.GroupSize);
        Launch(gpu, operation, shape, groups, GpuBackend.GroupSize);
    }

    public static void Launch<TOperation>(
        GpuBackend gpu,
        in TOperation operation,
        DecoderShape shape,
        int groups,
        int groupSize
    )
        where TOperation : unmanaged, IDecoderOperation
    {
        switch (shape.Width)
        {
            case 32:
                Launch<TOperation, Floats32>(gpu, operation, shape.Stride, groups, groupSize);
                break;
            case 64:
                Launch<TOperation, Floats64>(gpu, operation, shape.Stride, groups, groupSize);
                break;
            default:
                Launch<TOperation, Floats128>(gpu, operation, shape.Stride, groups, groupSize);
                break;
        }
    }

    private static void Launch<TOperation, THidden>(
        GpuBackend gpu,
        in TOperation operation,
        int stride,
        int groups,
        int groupSize
    )
        where TOperation : unmanaged, IDecoderOperation
        where THidden : unmanaged, IRegisters<THidden>
    {
        switch (stride)
        {
            case 4:
                gpu.Launch(new Sized<TOperation, Float4, THidden>(operation), groups, groupSize);
                break;
            case 8:
                gpu.Launch(new Sized<TOperation, Twice<Float4>, THidden>(operation), groups, groupSize);
                break;
            case 16:
                gpu.Launch(new Sized<TOperation, Floats16, THidden>(operation), groups, groupSize);
                break;
            default:
                gpu.Launch(new Sized<TOperation, Floats32, THidden>(operation), groups, groupSize);
                break;
        }
    }

    internal readonly struct Sized<TOperation, TLatent, THidden>(TOperation operation) : IKernel
        where TOperation : unmanaged, IDecoderOperation
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>
    {
        public void RunThread() => operation.RunThread<TLatent, THidden>();
    }
}
