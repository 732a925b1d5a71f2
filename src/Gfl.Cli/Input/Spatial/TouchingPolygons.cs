using Gfl.Cli.Input.Graphs;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.RelateNG;

namespace Gfl.Cli.Input.Spatial;

/// <summary>Finds the polygons that touch, comparing only those whose bounding boxes do.</summary>
internal static class TouchingPolygons
{
    /// <summary>Adds an edge for each pair of the members that touch.</summary>
    public static void Join(
        Geometry[] shapes,
        IEnumerable<int> members,
        Contiguity contiguity,
        EdgeSet edges,
        CancellationToken cancellation
    )
    {
        var boxes = new STRtree<int>();
        foreach (int node in members)
        {
            boxes.Insert(shapes[node].EnvelopeInternal, node);
        }

        foreach (int node in members)
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = RelateNG.Prepare(shapes[node]);
            foreach (int other in boxes.Query(shapes[node].EnvelopeInternal))
            {
                if (other > node && Touch(shape.Evaluate(shapes[other]), contiguity))
                {
                    edges.Add(node, other);
                }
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
