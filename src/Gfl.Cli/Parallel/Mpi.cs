using System.Runtime.InteropServices;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Parallel;

/// <summary>MPI_COMM_WORLD through the C ABI of Open MPI, or that of MPICH and its relatives.</summary>
internal sealed unsafe class Mpi : IShards
{
    private const int ThreadFunneled = 1;
    private const int LargestMessage = 1 << 26;
    private static readonly string[] LibraryNames =
    [
        "libmpi.so.40",
        "libmpi.so.12",
        "libmpich.so.12",
        "libmpi.so",
        "libmpi.dylib",
    ];

    private readonly nint library,
        world,
        floatType,
        doubleType,
        sum,
        inPlace;

    private Mpi(nint library)
    {
        this.library = library;

        // Open MPI's handles are the addresses of its globals, and MPICH's are fixed integers.
        (world, floatType, doubleType, sum, inPlace) = NativeLibrary.TryGetExport(
            library,
            "ompi_mpi_comm_world",
            out nint address
        )
            ? (address, Export("ompi_mpi_float"), Export("ompi_mpi_double"), Export("ompi_mpi_op_sum"), 1)
            : (0x44000000, 0x4C00040A, 0x4C00080B, 0x58000003, -1);
        int provided,
            index,
            count;
        Check(
            ((delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread"))(
                null,
                null,
                ThreadFunneled,
                &provided
            )
        );
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(world, &index));
        Check(((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(world, &count));
        (Index, Count) = (index, count);
    }

    public int Index { get; }

    public int Count { get; }

    /// <summary>This rank's number among those on its machine, which picks its GPU.</summary>
    public int LocalIndex => FromLauncher("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID") ?? Index;

    /// <summary>This rank's share of the processors that it may use.</summary>
    public static int Threads =>
        Math.Max(1, Environment.ProcessorCount / (FromLauncher("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS") ?? 1));

    /// <summary>Runs a command on every rank. A rank that fails ends the whole job, or the others would wait for it for ever.</summary>
    public static int Run(Terminal terminal, Func<Mpi, int> command)
    {
        var mpi = new Mpi(Load());
        try
        {
            // A library that does not match the launcher makes every rank a world of its own.
            if (FromLauncher("OMPI_COMM_WORLD_SIZE", "PMI_SIZE") is int launched && launched != mpi.Count)
            {
                throw new InputException(
                    $"{launched} ranks were launched, but the MPI library sees {mpi.Count}. Set GFL_MPI_LIBRARY to the library that belongs to your mpirun"
                );
            }

            int code = command(mpi);
            Check(((delegate* unmanaged<int>)mpi.Export("MPI_Finalize"))());
            return code;
        }
        catch (Exception error)
        {
            // Most errors strike every rank alike, and the first rank's abort then silences the rest.
            Thread.Sleep(mpi.Index == 0 ? 0 : 2000);
            int code = Failure.Report(error, terminal);
            ((delegate* unmanaged<nint, int, int>)mpi.Export("MPI_Abort"))(mpi.world, code);
            return code;
        }
    }

    public void Sum(Span<float> values) => Reduce(values, floatType);

    public void Sum(Span<double> values) => Reduce(values, doubleType);

    private static nint Load()
    {
        string[] names = Environment.GetEnvironmentVariable("GFL_MPI_LIBRARY") is string named ? [named] : LibraryNames;
        return
            names
                .Select(name =>
                    NativeLibrary.TryLoad(name, out nint handle)
                    && NativeLibrary.TryGetExport(handle, "MPI_Init_thread", out _)
                        ? handle
                        : 0
                )
                .FirstOrDefault(handle => handle != 0)
                is not 0
                    and nint found
            ? found
            : throw new InputException(
                $"--mpi found no MPI library among {Phrase.List(names)}. Install Open MPI or MPICH, or set GFL_MPI_LIBRARY to its path"
            );
    }

    private static int? FromLauncher(params string[] variables) =>
        variables
            .Select(name => int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : (int?)null)
            .FirstOrDefault(value => value is not null);

    private static void Check(int code)
    {
        if (code != 0)
        {
            throw new FitFailedException($"an MPI call failed with the code {code}");
        }
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);

    private void Reduce<T>(Span<T> values, nint type)
        where T : unmanaged
    {
        var allReduce = (delegate* unmanaged<nint, void*, int, nint, nint, nint, int>)Export("MPI_Allreduce");
        for (; !values.IsEmpty; values = values[Math.Min(values.Length, LargestMessage)..])
        {
            fixed (T* start = values)
            {
                Check(allReduce(inPlace, start, Math.Min(values.Length, LargestMessage), type, sum, world));
            }
        }
    }
}
