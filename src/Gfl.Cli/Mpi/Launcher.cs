namespace Gfl.Cli.Mpi;

/// <summary>What mpirun or srun tells a rank through the environment. Null is what it does not tell.</summary>
internal static class Launcher
{
    public static int? Ranks => FirstNumber("OMPI_COMM_WORLD_SIZE", "PMI_SIZE");

    public static int? RanksOnMachine => FirstNumber("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS");

    public static int? IndexOnMachine => FirstNumber("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID");

    private static int? FirstNumber(params string[] variables)
    {
        foreach (string variable in variables)
        {
            if (int.TryParse(Environment.GetEnvironmentVariable(variable), out int number))
            {
                return number;
            }
        }

        return null;
    }
}
