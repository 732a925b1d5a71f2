using System.Collections.Immutable;
using Gfl.Cli.Results;
using Gfl.IO;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.Cli.Output;

/// <summary>What a fit or a prediction says of each node.</summary>
internal sealed record NodeResults(
    IReadOnlyList<string> Ids,
    IReadOnlyList<string>? Samples,
    NodeCoordinates? Coordinates,
    ImmutableArray<int> Clusters,
    ImmutableArray<float> Confidence,
    ImmutableArray<float> Embedding
)
{
    private const int ConfidenceDecimals = 4;

    /// <inheritdoc cref="Dataset.SourceRows"/>
    public int[]? SourceRows { get; init; }

    public int Count => Ids.Count;

    public int Dimensions => Embedding.Length / Count;

    public static NodeResults Of(FitRun run)
    {
        FitResult result = run.Result;
        return new NodeResults(
            run.Ids,
            run.Samples,
            run.Coordinates,
            result.Clusters,
            result.Confidence,
            result.Embedding
        )
        {
            SourceRows = run.Data?.SourceRows,
        };
    }

    public static NodeResults Of(Dataset data, Prediction prediction) =>
        new NodeResults(
            data.Ids,
            data.Samples,
            data.Coordinates,
            prediction.Clusters,
            prediction.Confidence,
            prediction.Embedding
        )
        {
            SourceRows = data.SourceRows,
        };

    public float RoundedConfidence(int node) => MathF.Round(Confidence[node], ConfidenceDecimals);

    public ReadOnlySpan<float> EmbeddingOf(int node) => Embedding.AsSpan(node * Dimensions, Dimensions);

    /// <summary>A row for each node: its id, the given columns, and last its sample if it has one.</summary>
    public void WriteTable(Stream stream, IEnumerable<string> columns, Action<CsvWriter, int> writeCells)
    {
        using var csv = new CsvWriter(
            stream,
            ["node", .. columns, .. Samples is null ? [] : new[] { ColumnNames.Sample }]
        );
        for (int node = 0; node < Count; node++)
        {
            writeCells(csv.Text(Ids[node]), node);
            if (Samples is not null)
            {
                csv.Text(Samples[node]);
            }

            csv.EndRow();
        }
    }
}
