using System.Diagnostics;

namespace Gfl.Tests;

/// <summary>Real processes.</summary>
internal static class Shell
{
    /// <summary>The built program of a project, in the tests' own configuration.</summary>
    public static string Built(string project, string name) =>
        Path.Combine(
            Workspace.Repository,
            "artifacts",
            "bin",
            project,
            new DirectoryInfo(AppContext.BaseDirectory).Name,
            name
        );

    public static string Gfl => Built("Gfl.Cli", "gfl");

    public static string? Find(params string[] programs) =>
        programs
            .SelectMany(program =>
                Environment
                    .GetEnvironmentVariable("PATH")!
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, program))
            )
            .FirstOrDefault(File.Exists);

    public static Process Start(string folder, string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                RedirectStandardInput = true,
            }
        )!;

    public static Outcome Run(string folder, string program, params string[] arguments)
    {
        using var process = Start(folder, program, arguments);
        return process.Finish();
    }

    public static Outcome Finish(this Process process)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("the process did not end");
        }

        return new(
            process.ExitCode,
            output.Result,
            process.ExitCode == 0 ? error.Result : error.Result + output.Result
        );
    }

    public static void WaitFor(this Process process, string file)
    {
        Assert.True(SpinWait.SpinUntil(() => Path.Exists(file) || process.HasExited, TimeSpan.FromMinutes(2)));
        Assert.False(process.HasExited, process.HasExited ? process.Finish().Error : "");
    }
}
