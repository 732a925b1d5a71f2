namespace Gfl.Tests;

/// <summary>The libcuda of tests/standin, which a process finds through its environment. No GPU is involved.</summary>
internal static class StandInDriver
{
    private static readonly Lazy<string> Built = new(Build);

    /// <summary>Holds only libcuda.so.1, as a container does.</summary>
    public static string Folder
    {
        get
        {
            bool hasTools = Shell.Find("cc") is not null && Shell.Find("python3") is not null;
            Skip.IfNot(OperatingSystem.IsLinux() && hasTools, "The stand-in needs Linux, a C compiler and Python");
            Skip.If(Kernels.Backends.CudaDriver.IsInstalled(), "This machine's own driver would be found too");
            return Built.Value;
        }
    }

    private static string Build()
    {
        string source = Path.Combine(Workspace.Repository, "tests", "standin");
        string folder = Path.Combine(Workspace.Repository, "artifacts", "standin");
        string cache = Directory.CreateDirectory(Path.Combine(folder, "cache")).FullName;
        string[] paths =
        [
            $"-DTRANSLATOR=\"{source}/translate.py\"",
            $"-DCACHE=\"{cache}\"",
            $"-DASSEMBLER=\"{Ptx.Assembler.Find("ptxas")}\"",
        ];
        string[] flags = ["-O2", "-Wall", "-Werror", "-shared", "-fPIC"];
        Shell
            .Run(source, "cc", [.. flags, .. paths, "libcuda.c", "groups.c", "-ldl", "-o", $"{folder}/libcuda.so.1"])
            .Succeeded();
        return folder;
    }
}
