namespace Gfl.Kernels.Lanes;

/// <summary>An operation whose SIMD code holds a whole latent row in registers, as one value.</summary>
internal unsafe interface IOnWholeRows
{
    void RunRows<TRow>(int task, float* scratch)
        where TRow : unmanaged, IRegisters<TRow>;
}

/// <summary>Runs a task with the type that holds a row of 4, 8, 16 or 32 floats in vectors of one width.</summary>
internal static unsafe class WholeRows
{
    public static void Run<TOperation, T>(TOperation operation, int stride, int task, float* scratch)
        where TOperation : struct, IOnWholeRows
        where T : unmanaged, ILanes<T>
    {
        int vectors = stride / T.Count;
        if (typeof(T) == typeof(Simd512))
        {
            InPairs<TOperation, Simd512>(ref operation, vectors, task, scratch);
        }
        else if (typeof(T) == typeof(Simd256))
        {
            InPairs<TOperation, Simd256>(ref operation, vectors, task, scratch);
        }
        else
        {
            InPairs<TOperation, Simd128>(ref operation, vectors, task, scratch);
        }
    }

    private static void InPairs<TOperation, T>(ref TOperation operation, int vectors, int task, float* scratch)
        where TOperation : struct, IOnWholeRows
        where T : unmanaged, IRegisters<T>
    {
        switch (vectors)
        {
            case 1:
                operation.RunRows<T>(task, scratch);
                break;
            case 2:
                operation.RunRows<Pair<T>>(task, scratch);
                break;
            case 4:
                operation.RunRows<Pair<Pair<T>>>(task, scratch);
                break;
            default:
                operation.RunRows<Pair<Pair<Pair<T>>>>(task, scratch);
                break;
        }
    }
}
