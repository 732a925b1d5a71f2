using System.Collections.Immutable;
using Gfl.Cli.Input;
using Gfl.Cli.Input.Spatial;
using Gfl.Cli.Results;

namespace Gfl.Cli.Output;

/// <summary>What a fit or a prediction says of each node.</summary>
internal sealed record NodeResults(
    IReadOnlyList<string> Ids,
    Places? Places,
    ImmutableArray<int> Clusters,
    ImmutableArray<float> Confidence,
    ImmutableArray<float> Embedding
)
{
    private const int ConfidenceDecimals = 4;

    public int Count => Ids.Count;

    public int Dimensions => Embedding.Length / Count;

    public static NodeResults Of(FitRun run)
    {
        FitResult result = run.Result;
        return new NodeResults(run.Ids, run.Data?.Places, result.Clusters, result.Confidence, result.Embedding);
    }

    public static NodeResults Of(Dataset data, Prediction prediction) =>
        new NodeResults(data.Ids, data.Places, prediction.Clusters, prediction.Confidence, prediction.Embedding);

    public float RoundedConfidence(int node) => MathF.Round(Confidence[node], ConfidenceDecimals);

    public ReadOnlySpan<float> EmbeddingOf(int node) => Embedding.AsSpan(node * Dimensions, Dimensions);
}
