namespace Gfl.Ptx;

/// <summary>The CUDA driver of tests/standin, which runs kernels on the CPU. It needs Linux, cc and Python.</summary>
internal static class StandIn
{
    public const string Library = "libcuda.so.1";

    /// <summary>Returns a folder that holds only the <see cref="Library"/>, as a container does.</summary>
    public static string Build(string repository)
    {
        string source = Path.Combine(repository, "tests", "standin");
        string folder = Path.Combine(repository, "artifacts", "standin");
        string cache = Directory.CreateDirectory(Path.Combine(folder, "cache")).FullName;
        string[] paths =
        [
            $"-DTRANSLATOR=\"{source}/translate.py\"",
            $"-DCACHE=\"{cache}\"",
            $"-DASSEMBLER=\"{Tools.Find("ptxas")}\"",
        ];
        string[] flags = ["-O2", "-Wall", "-Werror", "-shared", "-fPIC", $"-Wl,-soname,{Library}"];
        Tools.Run(
            "cc",
            [.. flags, .. paths, $"{source}/libcuda.c", $"{source}/groups.c", "-ldl", "-o", $"{folder}/{Library}"]
        );
        return folder;
    }
}
