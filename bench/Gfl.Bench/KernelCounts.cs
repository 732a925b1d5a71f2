using System.CommandLine;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;
using Gfl.Kernels.Decoding;
using Gfl.Ptx;

namespace Gfl.Bench;

/// <summary>What NVIDIA's assembler makes of the CUDA kernels, and what they execute. These are not timings.</summary>
internal static class KernelCounts
{
    public static Command Command()
    {
        var command = new Command(
            "counts",
            "The registers, occupancy and traffic of every CUDA kernel. Needs ptxas, but no GPU."
        );
        command.SetAction(_ =>
        {
            if (!Assembler.IsInstalled)
            {
                Console.Error.WriteLine($"{Assembler.Missing}.");
                return 1;
            }

            Print(Profiles());
            return 0;
        });
        return command;
    }

    /// <summary>
    /// The dense kernels and those of the decoder have work of their own, and the rest that of the checks.
    /// </summary>
    private static Dictionary<string, PtxProfile> Profiles()
    {
        List<Action<Arena>> pieces = [CountedWork.Dense, CountedWork.Checks];
        Dictionary<string, PtxProfile> profiles = pieces
            .SelectMany(piece => CountedWork.Profile(piece, watchesRequests: true))
            .DistinctBy(kernel => kernel.Key)
            .ToDictionary();
        foreach (Nonlinearity activation in Enum.GetValues<Nonlinearity>())
        {
            foreach ((int latent, int hidden) in CountedWork.DecoderSizes)
            {
                Dictionary<string, PtxProfile> sized = CountedWork.Profile(
                    arena => CountedWork.Decoder(arena, latent, hidden, activation),
                    watchesRequests: true
                );
                foreach (
                    string name in sized.Keys.Where(name => name.Contains($"_h{hidden}", StringComparison.Ordinal))
                )
                {
                    profiles[name] = sized[name];
                }
            }
        }

        return profiles;
    }

    private static void Print(Dictionary<string, PtxProfile> profiles)
    {
        Markdown.Header(
            "kernel",
            "registers",
            "warps, sm_80",
            "warps, sm_89",
            "multiply-adds",
            "reuse",
            "sector use",
            "paired"
        );
        foreach (Type kernel in KernelCatalog.Kernels)
        {
            string ptx = CompiledKernels.PtxOf(kernel);
            AssembledKernel onA100 = Assembler.Assemble(ptx, GpuModel.A100, readsLoops: true);
            AssembledKernel onAda = Assembler.Assemble(ptx, GpuModel.Ada);
            PtxProfile profile = profiles[KernelCatalog.NameOf(kernel)];
            Markdown.Row(
                KernelCatalog.NameOf(kernel),
                $"{onA100.Registers}",
                $"{GpuModel.A100.Occupancy(onA100, GpuModel.A100.GroupOf(kernel))}",
                $"{GpuModel.Ada.Occupancy(onAda, GpuModel.Ada.GroupOf(kernel))}",
                Percent(onA100.ShareOfMultiplyAdds),
                $"{profile.MultiplyAddsPerGlobalFloat:F1}",
                Percent(profile.Requests!.SectorUse),
                Percent(profile.Requests.PairedShare)
            );
        }
    }

    private static string Percent(double share) => double.IsNaN(share) ? "" : $"{100 * share:F0}%";
}
