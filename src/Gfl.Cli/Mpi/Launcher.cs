namespace Gfl.Cli.Mpi;

/// <summary>What mpirun or srun tells a rank through the environment.</summary>
internal static class Launcher
{
    private const string OpenMpiRanks = "OMPI_COMM_WORLD_SIZE";
    private const string PmiRanks = "PMI_SIZE";

    /// <summary>Slurm's comes last, since an mpirun inside a job starts its own helpers as a step.</summary>
    public static int? Ranks => Number(OpenMpiRanks) ?? Number(PmiRanks) ?? Number("SLURM_STEP_NUM_TASKS");

    /// <summary>Whether the ranks were started in the way of the MPICH family.</summary>
    public static bool IsOfMpich => Number(OpenMpiRanks) is null && Number(PmiRanks) is not null;

    private static int? Number(string variable) =>
        int.TryParse(Environment.GetEnvironmentVariable(variable), out int number) ? number : null;
}
