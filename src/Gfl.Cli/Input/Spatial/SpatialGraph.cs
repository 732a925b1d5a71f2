using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.RelateNG;

namespace Gfl.Cli.Input.Spatial;

internal enum Contiguity
{
    /// <summary>Polygons that share any point.</summary>
    Queen,

    /// <summary>Polygons that share a stretch of border.</summary>
    Rook,
}

/// <summary>Builds a graph from places: contiguity for polygons, and nearest neighbours otherwise. No edge joins two groups.</summary>
internal static class SpatialGraph
{
    private const int DefaultNeighbours = 6;
    private const int MostNeighbours = 1000;

    public static EdgeSet Build(Places places, InputRequest request, CancellationToken cancellation)
    {
        bool contiguous = places.Shapes is not null && request.Neighbours is null && ArePolygons(places);
        int neighbours = request.Neighbours ?? DefaultNeighbours;
        if (neighbours is < 1 or > MostNeighbours || (request.Contiguity is not null && !contiguous))
        {
            throw new InputException(
                request.Contiguity is null
                    ? $"--neighbors must be from 1 to {MostNeighbours}, but is {neighbours}"
                    : "--contiguity needs polygons, and no --neighbors"
            );
        }

        var edges = new EdgeSet(places.Path, null, places.Count);
        (double[] coordinates, int dimensions) = places.InDegrees
            ? (OnSphere(places.Coordinates), 3)
            : (places.Coordinates, places.Dimensions);
        foreach (
            IGrouping<string?, int> group in Enumerable.Range(0, places.Count).GroupBy(node => places.Groups?[node])
        )
        {
            if (contiguous)
            {
                JoinTouching(places, group, request.Contiguity == Contiguity.Rook, edges, cancellation);
            }
            else
            {
                JoinNearest(new KdTree(coordinates, dimensions, group), neighbours, edges, cancellation);
            }
        }

        return edges.DescribedAs(
            $"{(contiguous ? $"{Phrase.Lower(request.Contiguity ?? Contiguity.Queen)} contiguity" : $"{neighbours} nearest neighbours")} in {places.Path}"
        );
    }

    public static bool ArePolygons(Places places) =>
        Array.TrueForAll(places.Shapes!, shape => shape.Dimension == Dimension.Surface);

    /// <summary>Straight lines through the globe rank neighbours as great circles do.</summary>
    private static double[] OnSphere(double[] degrees) =>
        [
            .. degrees
                .Chunk(2)
                .SelectMany(point =>
                {
                    (double longitude, double latitude) = (
                        double.DegreesToRadians(point[0]),
                        double.DegreesToRadians(point[1])
                    );
                    return (double[])
                        [
                            Math.Cos(latitude) * Math.Cos(longitude),
                            Math.Cos(latitude) * Math.Sin(longitude),
                            Math.Sin(latitude),
                        ];
                }),
        ];

    private static void JoinNearest(KdTree tree, int neighbours, EdgeSet edges, CancellationToken cancellation)
    {
        int[] found = new int[Math.Min(neighbours, tree.Points.Length - 1)];
        double[] distances = new double[found.Length];
        foreach (int point in found.Length > 0 ? tree.Points : [])
        {
            cancellation.ThrowIfCancellationRequested();
            tree.Nearest(point, found, distances);
            foreach (int other in found)
            {
                edges.Add(point, other, 1, line: 0);
            }
        }
    }

    private static void JoinTouching(
        Places places,
        IEnumerable<int> members,
        bool needsBorder,
        EdgeSet edges,
        CancellationToken cancellation
    )
    {
        Geometry[] shapes = places.Shapes!;
        var index = new STRtree<int>();
        members.ToList().ForEach(node => index.Insert(shapes[node].EnvelopeInternal, node));
        foreach (int node in members)
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = RelateNG.Prepare(shapes[node]);
            foreach (int other in index.Query(shapes[node].EnvelopeInternal).Where(other => other > node))
            {
                IntersectionMatrix relation = shape.Evaluate(shapes[other]);
                if (
                    needsBorder
                        ? relation[Location.Boundary, Location.Boundary] == Dimension.Curve
                            || relation[Location.Interior, Location.Interior] == Dimension.Surface
                        : relation.IsIntersects()
                )
                {
                    edges.Add(node, other, 1, line: 0);
                }
            }
        }
    }
}
