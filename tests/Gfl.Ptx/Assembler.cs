using System.Globalization;
using System.Text.RegularExpressions;

namespace Gfl.Ptx;

/// <summary>NVIDIA's ptxas and nvdisasm, which need no GPU.</summary>
internal static class Assembler
{
    public const string Missing = "ptxas and nvdisasm are not installed. .ci/run gets them from conda-forge";

    public static bool IsInstalled => Tools.Find("ptxas") is not null && Tools.Find("nvdisasm") is not null;

    /// <exception cref="PtxException">With the assembler's error or warning.</exception>
    public static AssembledKernel Assemble(string ptx, GpuModel gpu, bool readsLoops = false)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gfl-ptx");
        try
        {
            // ptxas refuses PTX that names a newer GPU, whatever its instructions.
            string source = Path.Combine(folder.FullName, "kernel.ptx");
            string binary = Path.Combine(folder.FullName, "kernel.cubin");
            File.WriteAllText(source, ptx.Replace(".target sm_80", $".target sm_{Math.Min(80, gpu.Capability)}"));
            string log = Tools.Run(
                "ptxas",
                "--verbose",
                "--warning-as-error",
                $"--gpu-name=sm_{gpu.Capability}",
                source,
                "-o",
                binary
            );
            return new AssembledKernel(
                Registers: Figures(log, "registers").Single(),
                SharedBytes: Figures(log, "bytes smem").Sum(),
                SpilledBytes: Figures(log, "bytes spill stores").Max(),
                StackBytes: Figures(log, "bytes stack frame").Max(),
                readsLoops ? SassLoop.Innermost(Tools.Run("nvdisasm", "--print-code", binary)) : []
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IEnumerable<int> Figures(string log, string unit) =>
        Regex
            .Matches(log, $@"(\d+) {unit}")
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
}

/// <summary>What the assembler made of a kernel. Its shared memory is that which no launch adds.</summary>
internal sealed record AssembledKernel(
    int Registers,
    int SharedBytes,
    int SpilledBytes,
    int StackBytes,
    SassLoop[] Loops
)
{
    /// <summary>
    /// Of the innermost loops that have multiply-adds and no calls, each counted once. NaN without any.
    /// </summary>
    public double ShareOfMultiplyAdds
    {
        get
        {
            SassLoop[] hot = Array.FindAll(Loops, loop => loop.MultiplyAdds > 0 && !loop.Calls.Any());
            return (double)hot.Sum(loop => loop.MultiplyAdds) / hot.Sum(loop => loop.Instructions.Length);
        }
    }
}
