using System.Text.Json.Nodes;
using Gfl.Cli.Results;

namespace Gfl.Cli.Report;

/// <summary>The report's account of each cluster: a curve of its means, and the attributes that set it apart.</summary>
internal static class ProfileData
{
    private const int MostCurveColumns = 400;
    private const int MostCurvePoints = 40_000;
    private const int MostHighlights = 5;

    public static JsonObject Describe(ClusterProfiles profiles)
    {
        IEnumerable<int> clusters = Enumerable.Range(0, profiles.Clusters);
        bool drawCurves = CanDrawCurves(profiles);
        return new JsonObject
        {
            ["names"] = drawCurves ? profiles.Names.ToJsonArray(name => Caption.Shorten(name)) : [],
            ["curves"] = drawCurves ? clusters.ToJsonArray(cluster => Curve(profiles, cluster)) : [],
            ["highlights"] = clusters.ToJsonArray(cluster => Highlights(profiles, cluster)),
        };
    }

    private static bool CanDrawCurves(ClusterProfiles profiles)
    {
        long points = (long)profiles.Clusters * profiles.Columns;
        return profiles.Columns is > 1 and <= MostCurveColumns && points <= MostCurvePoints;
    }

    private static JsonArray Curve(ClusterProfiles profiles, int cluster)
    {
        IEnumerable<int> columns = Enumerable.Range(0, profiles.Columns);
        return columns.ToJsonArray(column => Summary.FiniteOrNull(profiles.Mean(cluster, column)));
    }

    private static JsonArray Highlights(ClusterProfiles profiles, int cluster)
    {
        IEnumerable<int> columns = profiles.TellingColumns(cluster).Take(MostHighlights);
        return columns.ToJsonArray(column => new JsonObject
        {
            ["name"] = Caption.Shorten(profiles.Names[column]),
            ["mean"] = Summary.FiniteOrNull(profiles.Mean(cluster, column)),
            ["overall"] = Summary.FiniteOrNull(profiles.OverallMean(column)),
        });
    }
}
