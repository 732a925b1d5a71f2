using System.Diagnostics;

namespace Gfl.Tests;

/// <summary>Ranks on this machine alone, talking through shared memory.</summary>
internal static class OpenMpi
{
    private const string Local =
        "--oversubscribe --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1";

    public static Process Start(string folder, params string[] arguments)
    {
        var launcher = Shell.Find("mpirun.openmpi") ?? Shell.Find("mpirun");
        Skip.If(
            launcher is null
                || !OperatingSystem.IsLinux()
                || !Shell.Run(folder, launcher, "--version").Out.Contains("open-mpi"),
            "Open MPI is not installed"
        );
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--allow-run-as-root"] : [];
        return Shell.Start(folder, launcher, [.. asRoot, .. Local.Split(' '), .. arguments]);
    }
}
