using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Floats128 = Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Float4>>>>>;
using Floats16 = Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Float4>>;
using Floats32 = Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Float4>>>;
using Floats64 = Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Twice<Gfl.Kernels.Lanes.Float4>>>>;

namespace Gfl.Kernels.Decoding;

/// <summary>An operation whose CUDA threads hold a latent row and a hidden layer in registers.</summary>
internal interface IDecoderOperation
{
    void RunThread<TLatent, THidden>()
        where TLatent : unmanaged, IRegisters<TLatent>
        where THidden : unmanaged, IRegisters<THidden>;
}

/// <summary>Picks the compile-time widths of a decoder operation's kernel.</summary>
internal static class DecoderKernel
{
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
