using System.CommandLine;
using Gfl.Cli.Commands;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Catalog;
using Gfl.Kernels.Decoding;
using Gfl.Ptx;

namespace Gfl.Bench;

/// <summary>What the CUDA kernels execute, counted in the PTX interpreter. These are not timings.</summary>
internal static class KernelCounts
{
    private static readonly Work[] Kinds = [.. Enum.GetValues<Work>().Where(work => work != Work.None)];

    public static Command Command()
    {
        var command = new Command(
            "counts",
            "The instructions, bytes and live values of every CUDA kernel. Needs no GPU."
        );
        Option<string> folder = command.Text("--ptx", "DIR", "Just the live values, of the PTX files in this folder.");
        command.SetAction(arguments =>
        {
            if (arguments.GetValue(folder) is string path)
            {
                PrintLiveValues(path);
            }
            else
            {
                PrintCounts();
            }
        });
        return command;
    }

    private static void PrintLiveValues(string folder)
    {
        Markdown.Header("kernel", "live values");
        foreach (string file in Directory.GetFiles(folder, "*.ptx").Order(StringComparer.Ordinal))
        {
            int live = new PtxFlow(new PtxProgram(File.ReadAllText(file))).MaxLiveValues();
            Markdown.Row(Path.GetFileNameWithoutExtension(file), $"{live}");
        }
    }

    /// <summary>
    /// The dense kernels and those of the decoder have work of their own, and the rest that of the checks.
    /// </summary>
    private static void PrintCounts()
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

        Markdown.Header(
            "kernel",
            "instructions",
            "multiply-add",
            "other float",
            "integer",
            "global",
            "shared",
            "control",
            "global bytes",
            "shared bytes",
            "reuse",
            "128-bit",
            "sector use",
            "live values"
        );
        foreach (string name in KernelCatalog.Kernels.Select(KernelCatalog.NameOf))
        {
            PrintRow(name, profiles[name]);
        }

        Dictionary<string, PtxProfile> kMeans = CountedWork.Profile(
            arena => CountedWork.Clustering(arena, mixtureSteps: 0),
            watchesRequests: true
        );
        PrintRow("ClusteringRuns, k-means alone", kMeans["ClusteringRuns"]);
    }

    private static void PrintRow(string name, PtxProfile profile)
    {
        long multiplyAdds = profile.Count(Work.MultiplyAdd);
        long global = profile.Bytes(PtxProfile.IsGlobal);
        long wide = profile.Bytes(access => PtxProfile.IsGlobal(access) && access.Bytes == 16);
        Markdown.Row([
            name,
            $"{profile.Instructions:N0}",
            .. Kinds.Select(kind => Percent((double)profile.Count(kind) / profile.Instructions)),
            PerMultiplyAdd(global),
            PerMultiplyAdd(profile.Bytes(access => access.Space == PtxSpace.Shared)),
            $"{profile.MultiplyAddsPerGlobalFloat:F1}",
            Percent((double)wide / global),
            Percent(profile.Requests!.SectorUse),
            $"{new PtxFlow(profile.Program).MaxLiveValues()}",
        ]);

        string PerMultiplyAdd(long bytes) => multiplyAdds == 0 ? "" : $"{(double)bytes / multiplyAdds:F2}";
    }

    private static string Percent(double share) => $"{100 * share:F0}%";
}
