using Gfl.IO;
using Gfl.IO.Files;
using Gfl.IO.Inference;

namespace Gfl.Cli.Results;

/// <summary>Notices clusters that follow a text column, which may name the samples.</summary>
internal static class BatchHints
{
    /// <summary>Of the entropy of the clusters or of the column, whichever has less.</summary>
    private const double MinShareExplained = 0.5;

    /// <summary>Small groups fall within clusters by chance.</summary>
    private const int MinMeanGroupSize = 20;

    public static IEnumerable<Notice> About(Dataset data, FitResult result)
    {
        if (result.K == 1 || !result.Model.Batches.IsEmpty)
        {
            return [];
        }

        return data
            .Table.Annotations.Where(column =>
                Follow(result, column.Value) && SlideGuess.MayNameSlides(data.Graph, column.Key, column.Value)
            )
            .Select(column =>
                Notice.Warning(
                    "clusters-follow-column",
                    $"The clusters follow the column {Wording.Quote(column.Key)}. If it names slides, donors or years, "
                        + "give it as --batch-column, so that their shifts are taken out."
                )
            );
    }

    private static bool Follow(FitResult result, IReadOnlyList<string> cells)
    {
        var values = new NodeIds();
        int[] groups = [.. cells.Select(cell => values.FindOrAdd(cell, line: 0))];
        if (values.Count < 2 || values.Count * MinMeanGroupSize > groups.Length)
        {
            return false;
        }

        var agreement = Agreement.Between(groups, result.Clusters.AsSpan());
        return Math.Max(agreement.Homogeneity, agreement.Completeness) > MinShareExplained;
    }
}
