using System.Diagnostics;
using Gfl.Cli.Output;
using Gfl.Cli.Results;

namespace Gfl.Bench;

/// <summary>What one process cost.</summary>
internal sealed record Usage(double Seconds, double PeakMegabytes, string Output);

/// <summary>Runs gfl and its peers as users do, in a temporary folder.</summary>
internal sealed class Processes : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("gfl-bench-").FullName;
    private readonly Lazy<string> gfl;

    public Processes() => gfl = new(() => Publish(Repository, "tool"));

    public static string Repository { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    /// <summary>The interpreter that Debian's packages install into.</summary>
    public static string Python => Environment.GetEnvironmentVariable("GFL_PYTHON") ?? "/usr/bin/python3";

    public string At(string name) => Path.Combine(folder, name);

    /// <summary>Builds a checkout's program as the manual says, and returns its path.</summary>
    public string Publish(string checkout, string name)
    {
        string project = Path.Combine(checkout, "src", "Gfl.Cli");
        string[] options = ["--self-contained", "--use-current-runtime", "--disable-build-servers"];
        Run("dotnet", ["publish", project, .. options, "--output", At(name)]);
        return At($"{name}/gfl");
    }

    /// <summary>This checkout's program, published.</summary>
    public Usage Gfl(string arguments, params string[] more) => Run(gfl.Value, [.. arguments.Split(' '), .. more]);

    /// <summary>A script of bench/peers.</summary>
    public Usage Peer(string script, params string[] arguments) =>
        Run(Python, [Path.Combine(Repository, "bench", "peers", script), .. arguments]);

    /// <summary>The files of <c>gfl simulate</c>, without the cost of a process.</summary>
    public void Write(string name, Simulation simulation)
    {
        using var output = new OutputFolder(At(name), SimulationFiles.Names, []);
        SimulationFiles.Write(output, simulation, CancellationToken.None);
    }

    public Agreement Compare(string truth, string clusters) =>
        LabelFile.Read(At(truth), []).Compare(LabelFile.Read(At(clusters), []));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    public Usage Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // These pin OpenBLAS to an old kernel, which would slow a peer.
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        double seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"{program} failed: {error.Result}{output.Result}");
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
