using System.Collections.Immutable;
using Gfl.Cli.Messages;
using Gfl.IO;
using Gfl.IO.Spatial;

namespace Gfl.Cli.Results;

/// <summary>A finished fit with what it was made from.</summary>
internal sealed class FitRun
{
    private const int MaxRunnersUp = 2;

    /// <summary>Of the nodes.</summary>
    public required IReadOnlyList<string> Ids { get; init; }

    /// <inheritdoc cref="Dataset.Samples"/>
    public required IReadOnlyList<string>? Samples { get; init; }

    public required NodeCoordinates? Coordinates { get; init; }

    /// <summary>Null when a stored model was clustered again without its attributes.</summary>
    public required Dataset? Data { get; init; }

    public required IReadOnlyList<Notice> InputNotices { get; init; }

    public required FitResult Result { get; init; }

    /// <summary>Asked for before the clock stops, since the result works them out on demand.</summary>
    public required ImmutableArray<int> Levels { get; init; }

    public required Device Device { get; init; }

    /// <summary>The command line that reproduces it. Null under Python or R, whose files are gone by then.</summary>
    public required string? Command { get; init; }

    /// <summary>Whether other MPI ranks hold some rows of the attributes.</summary>
    public bool IsSharded { get; init; }

    public required TimeSpan ReadingTime { get; init; }

    public required TimeSpan FittingTime { get; init; }

    /// <summary>The parts of the fitting time. Empty when a stored model was clustered again.</summary>
    public KeyValuePair<string, TimeSpan>[] Stages { get; init; } = [];

    /// <summary>Null without the data.</summary>
    public required ImmutableArray<Marker>? Markers { get; init; }

    /// <summary>The k of each of the result's clusterings, if --k was a list. Otherwise empty.</summary>
    public int[] ListedCounts =>
        Result.Options is { OtherClusters.IsEmpty: false } options
            ? [options.Clusters!.Value.Least, .. options.OtherClusters]
            : [];

    public double Seconds => (ReadingTime + FittingTime).TotalSeconds;

    public IEnumerable<Notice> Notices => InputNotices.Concat(FitNotices).Select(FlagSpelling.Of);

    public IEnumerable<string> Warnings => Notices.Where(notice => notice.IsWarning).Select(notice => notice.Text);

    public IEnumerable<string> Notes => Notices.Where(notice => !notice.IsWarning).Select(notice => notice.Text);

    /// <summary>The library's, and those that need ids or text columns, which it does not know.</summary>
    public Notice[] FitNotices =>
        field ??= [.. Result.Notices, .. OutlierIds(), .. Data is null ? [] : BatchHints.About(Data, Result)];

    /// <summary>The numbers of clusters that scored next best.</summary>
    public int[] RunnersUp()
    {
        IEnumerable<ClusterScore> bestFirst = Result.ClusterScores.OrderByDescending(tried => tried.Score);
        return [.. bestFirst.Skip(1).Take(MaxRunnersUp).Select(tried => tried.K)];
    }

    public string Headline()
    {
        int[] runnersUp = RunnersUp();
        string nextBest = runnersUp.Length > 0 ? $" (next best: {string.Join(", ", runnersUp)})" : "";
        string clusters = Result.K == 1 ? "1 cluster" : $"{Result.K} clusters";
        return $"{clusters}{nextBest} at lambda {Result.Lambda:G4} in {Seconds:F1} s.";
    }

    private IEnumerable<Notice> OutlierIds()
    {
        string[] outliers =
        [
            .. Result.Outliers.Select(node => Samples is null ? Ids[node] : $"{Samples[node]}/{Ids[node]}"),
        ];
        return outliers.Length == 0
            ? []
            : [Notice.Note("outlier-ids", $"The outliers, the most extreme first: {Wording.List(outliers)}.")];
    }
}
