using System.Diagnostics;

namespace Gfl.Ptx;

/// <summary>The compilers and assemblers that stand in for a GPU's driver.</summary>
internal static class Tools
{
    /// <summary>Where .ci/run puts it, or else on the path.</summary>
    public static string? Find(string tool)
    {
        string installed = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../tools/bin"));
        string[] folders = [installed, .. Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? []];
        string name = OperatingSystem.IsWindows() ? $"{tool}.exe" : tool;
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
    }

    /// <summary>Returns all that it printed.</summary>
    public static string Run(string tool, params string[] arguments)
    {
        var start = new ProcessStartInfo(Find(tool) ?? throw new PtxException($"{tool} is not installed"), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new PtxException(output);
    }
}
