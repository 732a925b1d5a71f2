using Gfl.IO.Files;
using Gfl.IO.Graphs;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.RelateNG;

namespace Gfl.IO.Spatial;

/// <summary>Finds the polygons that touch, comparing only those whose bounding boxes do.</summary>
internal static class TouchingPolygons
{
    /// <summary>Adds an edge for each pair of the members that touch.</summary>
    public static void Join(
        Geometry?[] shapes,
        IEnumerable<int> members,
        Contiguity contiguity,
        EdgeSet edges,
        CancellationToken cancellation
    )
    {
        var boxes = new STRtree<int>();
        foreach (int node in members)
        {
            boxes.Insert(shapes[node]!.EnvelopeInternal, node);
        }

        RequireFewOverlaps(edges.Path, boxes, members.Select(node => shapes[node]!.EnvelopeInternal));
        foreach (int node in members)
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = RelateNG.Prepare(shapes[node]);
            foreach (int other in boxes.Query(shapes[node]!.EnvelopeInternal))
            {
                // A point or a line has no border to share.
                bool bothAreAreas = NodeCoordinates.IsArea(shapes[node]) && NodeCoordinates.IsArea(shapes[other]);
                if (other > node && Touch(shape.Evaluate(shapes[other]), bothAreAreas ? contiguity : Contiguity.Queen))
                {
                    edges.Add(node, other);
                }
            }
        }
    }

    /// <summary>Polygons that all lie on each other would have a graph far larger than their file.</summary>
    private static void RequireFewOverlaps(string path, STRtree<int> boxes, IEnumerable<Envelope> envelopes)
    {
        long allowance = (long)SpatialGraph.MaxNeighbours * boxes.Count;
        foreach (Envelope envelope in envelopes)
        {
            allowance -= boxes.Query(envelope).Count;
            if (allowance < 0)
            {
                string cause = $"its polygons overlap more than {SpatialGraph.MaxNeighbours} others on average";
                throw InputFile.Error(path, $"{cause}. Add LoadOptions.GroupColumn or LoadOptions.Neighbors");
            }
        }
    }

    private static bool Touch(IntersectionMatrix relation, Contiguity contiguity)
    {
        if (contiguity == Contiguity.Queen)
        {
            return relation.IsIntersects();
        }

        bool shareBorder = relation[Location.Boundary, Location.Boundary] == Dimension.Curve;
        bool overlap = relation[Location.Interior, Location.Interior] == Dimension.Surface;
        return shareBorder || overlap;
    }
}
