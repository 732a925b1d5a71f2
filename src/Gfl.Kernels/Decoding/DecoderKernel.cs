using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;
using Gfl.Kernels.Linear;

namespace Gfl.Kernels.Decoding;

/// <summary>Picks the compile-time widths and activation of a decoder operation's kernel.</summary>
internal static unsafe class DecoderKernel
{
    /// <summary>How many samples a group takes at a time.</summary>
    public static int TileOn(GpuBackend gpu, DecoderShape shape)
    {
        var layout = new GroupLayout(shape);
        return layout.SamplesOf(layout.GroupWithin(gpu.LargestGroup).Threads);
    }

    /// <summary>
    /// The instructions of a thread for a tile, with so many hidden-by-hidden and latent-by-hidden products.
    /// </summary>
    public static long Work(DecoderShape shape, int squares, int edges) =>
        RegisterTile.Work((squares * shape.Width) + (edges * shape.Stride));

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

    public static void Launch<TOperation>(
        GpuBackend gpu,
        in TOperation operation,
        DecoderShape shape,
        int groups,
        long workOfThread
    )
        where TOperation : unmanaged, IDecoderOperation =>
        new Launcher<TOperation>(gpu, operation, shape, groups, workOfThread).Run();

    private readonly struct Launcher<TOperation>(
        GpuBackend gpu,
        TOperation operation,
        DecoderShape shape,
        int groups,
        long workOfThread
    )
        where TOperation : unmanaged, IDecoderOperation
    {
        public void Run()
        {
            if (shape.Activation == Nonlinearity.Tanh)
            {
                Run<Tanh>();
            }
            else
            {
                Run<Relu>();
            }
        }

        private void Run<TActivation>()
            where TActivation : unmanaged, IActivation
        {
            Action run = shape.Width switch
            {
                32 => Run<Constant32, TActivation>,
                64 => Run<Constant64, TActivation>,
                _ => Run<Constant128, TActivation>,
            };
            run();
        }

        private void Run<TWidth, TActivation>()
            where TWidth : unmanaged, IConstant
            where TActivation : unmanaged, IActivation
        {
            Action run = shape.Stride switch
            {
                4 => Run<Constant4, TWidth, TActivation>,
                8 => Run<Constant8, TWidth, TActivation>,
                16 => Run<Constant16, TWidth, TActivation>,
                _ => Run<Constant32, TWidth, TActivation>,
            };
            run();
        }

        private void Run<TStride, TWidth, TActivation>()
            where TStride : unmanaged, IConstant
            where TWidth : unmanaged, IConstant
            where TActivation : unmanaged, IActivation
        {
            var kernel = new Sized<TOperation, TStride, TWidth, TActivation>(operation);
            gpu.Launch(kernel, groups, workOfThread, new GroupLayout(shape).GroupWithin(gpu.LargestGroup));
        }
    }

    internal readonly struct Sized<TOperation, TStride, TWidth, TActivation>(TOperation operation) : ILargeGroupKernel
        where TOperation : unmanaged, IDecoderOperation
        where TStride : unmanaged, IConstant
        where TWidth : unmanaged, IConstant
        where TActivation : unmanaged, IActivation
    {
        public void RunThread(int group) => operation.RunThread<TStride, TWidth, TActivation>(group);
    }
}
