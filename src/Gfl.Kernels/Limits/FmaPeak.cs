using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Limits;

/// <summary>Nothing but multiply-adds on twelve independent registers: the arithmetic limit of a device.</summary>
/// <param name="Values">[Lanes]. Each x becomes 78 (1 + x)^Steps - 78, so zeros stay.</param>
/// <param name="Lanes">A multiple of 64.</param>
/// <param name="Steps">A multiple of 4.</param>
internal readonly unsafe record struct FmaPeak(View<float> Values, int Lanes, int Steps) : IOperation, IKernel
{
    public const int Registers = 12;

    /// <summary>The registers start at 1 to 12.</summary>
    public const int SumOfStarts = 78;

    private const int LanesPerTask = 16;

    public int Tasks => Lanes / LanesPerTask;

    public int LaneMultiple => LanesPerTask;

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < LanesPerTask; lane += T.Count)
        {
            Grow<T>(Values.At(task, LanesPerTask) + lane, Steps);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Lanes, workOfThread: Registers * Steps);

    public void RunThread(int group) => Grow<Scalar>(Values.Pointer + GpuThread.IndexIn(group), Steps);

    // Every sum starts differently and feeds on itself, so no compiler can merge or hoist them.
    [MethodImpl(AggressiveOptimization)]
    private static void Grow<T>(float* value, int steps)
        where T : unmanaged, ILanes<T>
    {
        T x = T.Load(value);
        (T a, T b, T c, T d) = (T.Splat(1), T.Splat(2), T.Splat(3), T.Splat(4));
        (T e, T f, T g, T h) = (T.Splat(5), T.Splat(6), T.Splat(7), T.Splat(8));
        (T i, T j, T k, T l) = (T.Splat(9), T.Splat(10), T.Splat(11), T.Splat(12));

        // On a GPU the loop's own instructions take the place of multiply-adds, so a turn has many of those.
        for (int step = 0; step < steps; step += 4)
        {
            Step(x, ref a, ref b, ref c, ref d);
            Step(x, ref e, ref f, ref g, ref h);
            Step(x, ref i, ref j, ref k, ref l);

            Step(x, ref a, ref b, ref c, ref d);
            Step(x, ref e, ref f, ref g, ref h);
            Step(x, ref i, ref j, ref k, ref l);

            Step(x, ref a, ref b, ref c, ref d);
            Step(x, ref e, ref f, ref g, ref h);
            Step(x, ref i, ref j, ref k, ref l);

            Step(x, ref a, ref b, ref c, ref d);
            Step(x, ref e, ref f, ref g, ref h);
            Step(x, ref i, ref j, ref k, ref l);
        }

        (a + b + c + d + e + f + g + h + i + j + k + l - T.Splat(SumOfStarts)).Store(value);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Step<T>(T x, ref T a, ref T b, ref T c, ref T d)
        where T : unmanaged, ILanes<T>
    {
        a.AddProduct(a, x);
        b.AddProduct(b, x);
        c.AddProduct(c, x);
        d.AddProduct(d, x);
    }
}
