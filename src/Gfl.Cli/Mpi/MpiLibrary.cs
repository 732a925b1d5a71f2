using System.Runtime.InteropServices;

namespace Gfl.Cli.Mpi;

/// <summary>Calls on MPI_COMM_WORLD through the C ABI of Open MPI, or that of MPICH and its relatives.</summary>
internal sealed unsafe class MpiLibrary
{
    private const int ThreadFunneled = 1;
    private const int LargestMessage = 1 << 26;

    private static readonly string[] OpenMpiNames = ["libmpi.so.40"];
    private static readonly string[] MpichNames = ["libmpi.so.12", "libmpich.so.12"];
    private static readonly string[] PlainNames = ["libmpi.so", "libmpi.dylib"];

    private readonly nint library;
    private readonly MpiHandles handles;

    private MpiLibrary(nint library)
    {
        this.library = library;
        handles = MpiHandles.Of(library);
    }

    /// <summary>Where both are installed, only the launcher's own can reach the other ranks.</summary>
    private static string[] UsualNames =>
        Launcher.IsOfMpich
            ? [.. MpichNames, .. OpenMpiNames, .. PlainNames]
            : [.. OpenMpiNames, .. MpichNames, .. PlainNames];

    public static MpiLibrary Load()
    {
        string? chosen = Environment.GetEnvironmentVariable("GFL_MPI_LIBRARY");
        string[] names = chosen is null ? UsualNames : [chosen];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library) && IsMpi(library))
            {
                return new MpiLibrary(library);
            }
        }

        throw new InputException(
            $"--mpi found no MPI library among {Wording.List(names)}. "
                + "Install Open MPI or MPICH, or set GFL_MPI_LIBRARY to its path"
        );
    }

    public void Start()
    {
        var initThread = (delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread");
        int provided;
        Check(initThread(null, null, ThreadFunneled, &provided));
    }

    public int Rank() => AskWorld("MPI_Comm_rank");

    public int Size() => AskWorld("MPI_Comm_size");

    public void Sum(Span<float> values) => SumInPlace(values, handles.Float);

    public void Sum(Span<double> values) => SumInPlace(values, handles.Double);

    public void Finish()
    {
        var finalize = (delegate* unmanaged<int>)Export("MPI_Finalize");
        Check(finalize());
    }

    public void Abort(int exitCode)
    {
        var abort = (delegate* unmanaged<nint, int, int>)Export("MPI_Abort");
        abort(handles.World, exitCode);
    }

    private static bool IsMpi(nint library) => NativeLibrary.TryGetExport(library, "MPI_Init_thread", out _);

    private static void Check(int code)
    {
        if (code != 0)
        {
            throw new FitFailedException($"an MPI call failed with the code {code}");
        }
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private int AskWorld(string function)
    {
        var ask = (delegate* unmanaged<nint, int*, int>)Export(function);
        int answer;
        Check(ask(handles.World, &answer));
        return answer;
    }

    private void SumInPlace<T>(Span<T> values, nint type)
        where T : unmanaged
    {
        var allReduce = (delegate* unmanaged<nint, void*, int, nint, nint, nint, int>)Export("MPI_Allreduce");
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, LargestMessage);
            fixed (T* start = values)
            {
                Check(allReduce(handles.InPlace, start, count, type, handles.Sum, handles.World));
            }

            values = values[count..];
        }
    }
}
