using System.Runtime.InteropServices;

namespace Gfl.Cli.Mpi;

/// <summary>MPI_COMM_WORLD, MPI_FLOAT, MPI_DOUBLE, MPI_SUM and MPI_IN_PLACE, which differ between libraries.</summary>
internal sealed record MpiHandles(nint World, nint Float, nint Double, nint Sum, nint InPlace)
{
    /// <summary>Open MPI's handles are the addresses of its globals, and MPICH's are fixed integers.</summary>
    public static MpiHandles Of(nint library)
    {
        if (NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out nint world))
        {
            return new MpiHandles(
                world,
                Float: NativeLibrary.GetExport(library, "ompi_mpi_float"),
                Double: NativeLibrary.GetExport(library, "ompi_mpi_double"),
                Sum: NativeLibrary.GetExport(library, "ompi_mpi_op_sum"),
                InPlace: 1
            );
        }

        return new MpiHandles(World: 0x44000000, Float: 0x4C00040A, Double: 0x4C00080B, Sum: 0x58000003, InPlace: -1);
    }
}
