using System.Runtime.CompilerServices;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Bench;

/// <summary>Nothing but multiply-adds on twelve independent registers: the arithmetic limit of a device.</summary>
internal readonly unsafe record struct FmaPeak(View<float> Sink, int Lanes) : IOperation, IKernel
{
    private const int Rounds = 1 << 14;
    private const int LanesPerTask = 16;

    public double Flops => 2.0 * 12 * Rounds * Lanes;

    public int Tasks => Lanes / LanesPerTask;

    public int LaneMultiple => LanesPerTask;

    public static FmaPeak On(Arena arena)
    {
        int lanes = arena.Backend is GpuBackend ? 1 << 20 : 512 * Environment.ProcessorCount;
        return new(arena.Allocate<float>(lanes), lanes);
    }

    public void RunTask<T>(int task, float* scratch)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < LanesPerTask; lane += T.Count)
        {
            Spin<T>(Sink.At(task, LanesPerTask) + lane);
        }
    }

    public void Launch(GpuBackend gpu) => gpu.LaunchOver(this, Lanes);

    public void RunThread() => Spin<Scalar>(Sink.At(GpuThread.GlobalIndex, 1));

    // Every sum starts differently and feeds on itself, so no compiler can merge or hoist them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spin<T>(float* sink)
        where T : unmanaged, ILanes<T>
    {
        T x = T.Load(sink) * T.Splat(0);
        T a = T.Splat(1),
            b = T.Splat(2),
            c = T.Splat(3),
            d = T.Splat(4),
            e = T.Splat(5),
            f = T.Splat(6);
        T g = T.Splat(7),
            h = T.Splat(8),
            i = T.Splat(9),
            j = T.Splat(10),
            k = T.Splat(11),
            l = T.Splat(12);
        for (int round = 0; round < Rounds; round++)
        {
            Three(x, ref a, ref b, ref c);
            Three(x, ref d, ref e, ref f);
            Three(x, ref g, ref h, ref i);
            Three(x, ref j, ref k, ref l);
        }

        (a + b + c + d + e + f + g + h + i + j + k + l).Store(sink);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Three<T>(T x, ref T a, ref T b, ref T c)
        where T : unmanaged, ILanes<T>
    {
        a.AddProduct(a, x);
        b.AddProduct(b, x);
        c.AddProduct(c, x);
    }
}

/// <summary>a += b + c over arrays far larger than any cache: the memory limit of a device.</summary>
internal readonly unsafe record struct Bandwidth(View<float> A, View<float> B, View<float> C) : IMap
{
    private const int Length = 1 << 25;

    public static double Bytes => 4.0 * Length * sizeof(float);

    public int Rows => 1;

    public int Columns => Length;

    public int Cost => 1;

    public static Bandwidth On(Arena arena) =>
        new(arena.Allocate<float>(Length), arena.Allocate<float>(Length), arena.Allocate<float>(Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void At<T>(int row, int column)
        where T : unmanaged, ILanes<T> =>
        (T.Load(A.Pointer + column) + T.Load(B.Pointer + column) + T.Load(C.Pointer + column)).Store(
            A.Pointer + column
        );
}
