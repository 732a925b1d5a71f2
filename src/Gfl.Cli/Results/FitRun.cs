using Gfl.Cli.Input;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Results;

/// <summary>A finished fit with what it was made from.</summary>
internal sealed class FitRun
{
    private const int MostRunnersUp = 2;

    /// <summary>Of the nodes.</summary>
    public required IReadOnlyList<string> Ids { get; init; }

    /// <summary>Null when a stored model was clustered again.</summary>
    public Dataset? Data { get; init; }

    public required FitResult Result { get; init; }

    public required Device Device { get; init; }

    /// <summary>The command line that reproduces it.</summary>
    public required string Command { get; init; }

    public required TimeSpan ReadingTime { get; init; }

    public required TimeSpan FittingTime { get; init; }

    /// <summary>Null without the data, and when no report is wanted.</summary>
    public ClusterProfiles? Profiles { get; init; }

    public double Seconds => (ReadingTime + FittingTime).TotalSeconds;

    public IEnumerable<string> Warnings => (Data?.Warnings ?? []).Concat(WarningsOfFit(Result, Ids));

    /// <summary>The library's, and the ids of the outliers, which it knows only by number.</summary>
    public static string[] WarningsOfFit(FitResult result, IReadOnlyList<string> ids)
    {
        string[] outliers = [.. result.Outliers.Select(node => ids[node])];
        if (outliers.Length == 0)
        {
            return [.. result.Warnings];
        }

        return [.. result.Warnings, $"The outliers, the most extreme first: {Phrase.List(outliers)}."];
    }

    /// <summary>The numbers of clusters that scored next best.</summary>
    public int[] RunnersUp()
    {
        IEnumerable<ClusterScore> bestFirst = Result.ClusterScores.OrderByDescending(tried => tried.Score);
        return [.. bestFirst.Skip(1).Take(MostRunnersUp).Select(tried => tried.K)];
    }

    public string Headline()
    {
        int[] runnersUp = RunnersUp();
        string nextBest = runnersUp.Length > 0 ? $" (next best: {string.Join(", ", runnersUp)})" : "";
        return $"{Result.K} clusters{nextBest} at lambda {Result.Lambda:G4} in {Seconds:F1} s.";
    }
}
