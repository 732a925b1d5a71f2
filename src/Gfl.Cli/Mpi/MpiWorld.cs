using Gfl.Cli.Messages;

namespace Gfl.Cli.Mpi;

/// <summary>The ranks of an MPI job, as one of them sees it.</summary>
internal sealed class MpiWorld : IShards
{
    private static readonly TimeSpan WaitForFirstRank = TimeSpan.FromSeconds(2);

    private readonly MpiLibrary library;

    private MpiWorld(MpiLibrary library)
    {
        this.library = library;
        Index = library.Rank();
        Count = library.Size();
        Placement = Placement.Find(this);
    }

    public int Index { get; }

    public int Count { get; }

    public Placement Placement { get; }

    /// <summary>
    /// Runs a command on every rank. A rank that fails ends the whole job, or the others would wait for it for ever.
    /// </summary>
    public static int Run(Terminal terminal, Func<MpiWorld, int> command)
    {
        var library = MpiLibrary.Load();
        library.Start();
        var world = new MpiWorld(library);
        try
        {
            world.RequireAllLaunchedRanks();
            int exitCode = command(world);
            library.Finish();
            return exitCode;
        }
        catch (Exception error)
        {
            return world.Abort(error, terminal);
        }
    }

    public void Sum(Span<float> values) => library.Sum(values);

    public void Sum(Span<double> values) => library.Sum(values);

    /// <summary>A library that does not match the launcher makes every rank a world of its own.</summary>
    private void RequireAllLaunchedRanks()
    {
        if (Launcher.Ranks is int launched && launched != Count)
        {
            throw new InputException(
                $"{launched} ranks were launched, but the MPI library sees {Count}. "
                    + "Set GFL_MPI_LIBRARY to the library that belongs to your mpirun, or give srun its --mpi"
            );
        }
    }

    private int Abort(Exception error, Terminal terminal)
    {
        // Most errors strike every rank alike, and the first rank's abort then silences the rest.
        if (Index > 0)
        {
            Thread.Sleep(WaitForFirstRank);
        }

        int exitCode = Failure.Report(error, terminal);
        library.Abort(exitCode);
        return exitCode;
    }
}
