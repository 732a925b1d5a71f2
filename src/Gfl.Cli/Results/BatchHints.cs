using Gfl.Cli.Input;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Results;

/// <summary>Notices clusters that follow a text column, which may name the samples.</summary>
internal static class BatchHints
{
    /// <summary>Of the entropy of the clusters or of the column, whichever has less.</summary>
    private const double LeastShareExplained = 0.5;

    /// <summary>Small groups fall within clusters by chance.</summary>
    private const int LeastMeanGroupSize = 20;

    public static IEnumerable<Notice> About(Dataset data, FitResult result)
    {
        if (result.K == 1 || !result.Model.Batches.IsEmpty)
        {
            return [];
        }

        return data
            .Table.Annotations.Where(column => Follow(result, column.Value) && NoEdgeCrosses(data.Graph, column.Value))
            .Select(column =>
                Notice.Warning(
                    "clusters-follow-column",
                    $"The clusters follow the column {Phrase.Quote(column.Key)}. If it names slides, donors or years, "
                        + "give it as --batch-column, so that their shifts are taken out."
                )
            );
    }

    /// <summary>An annotation within a slide has borders, and taking out its shifts would erase the clusters.</summary>
    private static bool NoEdgeCrosses(Graph graph, IReadOnlyList<string> cells) =>
        graph.Edges > 0
        && Enumerable.Range(0, graph.Edges).Select(graph.GetEdge).All(edge => cells[edge.Source] == cells[edge.Target]);

    private static bool Follow(FitResult result, IReadOnlyList<string> cells)
    {
        var values = new NodeIds();
        int[] groups = [.. cells.Select(cell => values.FindOrAdd(cell, line: 0))];
        if (values.Count < 2 || values.Count * LeastMeanGroupSize > groups.Length)
        {
            return false;
        }

        var agreement = Agreement.Between(groups, result.Clusters.AsSpan());
        return Math.Max(agreement.Homogeneity, agreement.Completeness) > LeastShareExplained;
    }
}
