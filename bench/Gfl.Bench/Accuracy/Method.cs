using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Gfl.Bench;

/// <summary>Labels, the seconds that they took from data in memory, and the penalty of a method that has one.</summary>
internal sealed record Attempt(int[] Labels, double Seconds, double? Lambda = null)
{
    [JsonIgnore]
    public int K => Labels.Distinct().Count();
}

/// <summary>A way to cluster a set, given k and a seed.</summary>
internal sealed record Method(string Name, Func<LabelledGraph, int, int, Attempt> Run, Func<LabelledGraph, bool> Fits)
{
    public static Method[] Classical { get; } =
    [
        Baseline("k-means", problem =>
            problem.KMeans(problem.Attributes.Columns > 200 ? problem.PrincipalComponents() : problem.Attributes).Labels
        ),
        Baseline("CASC", Spectral.Casc),
        Baseline("SDP", Sdp.Cluster) with
        {
            Fits = set => set.Graph.Nodes <= Sdp.MaxNodes,
        },
        Baseline("NAC", Spectral.Nac),
        Baseline("SCORE", problem => Spectral.Score(problem, positiveOnly: false)),
        Baseline("SCORE, positive", problem => Spectral.Score(problem, positiveOnly: true)),
        Baseline("smooth, k-means", Smoothing.ThenKMeans),
        Baseline("smooth, mixture", Smoothing.ThenMixture),
    ];

    /// <summary>What users would otherwise take off the shelf.</summary>
    public static Method[] Libraries { get; } = [Peer("Leiden", "leiden"), Peer("Ward", "ward")];

    /// <summary>The two that forecast need attributes that are series, which here are the untransformed ones.</summary>
    public static Method[] Peers { get; } =
    [
        .. Libraries,
        Peer("DMoN", "dmon"),
        Peer("STDGI", "stdgi") with
        {
            Fits = set => set.Transform == Transform.None,
        },
        Peer("STGCN", "stgcn") with
        {
            Fits = set => set.Transform == Transform.None,
        },
    ];

    public static Method[] Competitors { get; } = [.. Classical, .. Peers];

    /// <summary>All that its results depend on, besides the libraries and the data.</summary>
    public string Recipe { get; init; } = BuildStamp.OfCompetitors;

    public static Method Gfl(string name, FitOptions options, bool giveK)
    {
        return new Method(name, Fit, _ => true) { Recipe = $"{options} {string.Join(' ', options.Lambdas)} {giveK}" };

        Attempt Fit(LabelledGraph set, int k, int seed)
        {
            var clock = Stopwatch.StartNew();
            FitResult fit = set.Fit(options with { Seed = seed, Clusters = giveK ? (k, k) : options.Clusters });
            return new Attempt([.. fit.Clusters], clock.Elapsed.TotalSeconds, fit.Lambda);
        }
    }

    private static Method Baseline(string name, Func<Problem, int[]> cluster) =>
        new(
            name,
            (set, k, seed) =>
                Timed(() =>
                {
                    using var problem = new Problem(set, k, seed);
                    return cluster(problem);
                }),
            _ => true
        );

    private static Method Peer(string name, string script) =>
        new(
            name,
            (set, k, seed) =>
            {
                using var processes = new Processes();
                using var problem = new Problem(set, k, seed);
                WriteArray(
                    processes.At("attributes.npy"),
                    "<f4",
                    problem.Attributes.Columns,
                    problem.Attributes.Values
                );
                WriteArray(processes.At("edges.npy"), "<i4", 2, set.Graph.Ends);
                JsonNode answer = JsonNode.Parse(processes.Peer($"{script}.py", ".", $"{k}", $"{seed}").Output)!;
                return new([.. answer["labels"]!.AsArray().Select(label => (int)label!)], (double)answer["seconds"]!);
            },
            _ => true
        );

    private static Attempt Timed(Func<int[]> cluster)
    {
        var clock = Stopwatch.StartNew();
        return new(cluster(), clock.Elapsed.TotalSeconds);
    }

    private static void WriteArray<T>(string path, string type, int columns, T[] values)
        where T : unmanaged
    {
        byte[] header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({values.Length / columns}, {columns}), }}".PadRight(
                117
            ) + "\n"
        );
        File.WriteAllBytes(
            path,
            [
                0x93,
                .. "NUMPY"u8,
                1,
                0,
                (byte)header.Length,
                0,
                .. header,
                .. System.Runtime.InteropServices.MemoryMarshal.AsBytes(values.AsSpan()),
            ]
        );
    }
}
