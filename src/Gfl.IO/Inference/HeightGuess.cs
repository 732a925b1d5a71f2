using Gfl.IO.Files;
using Gfl.IO.Spatial;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Inference;

/// <summary>Whether the Z of a file's points is a third coordinate.</summary>
internal static class HeightGuess
{
    public static NodeCoordinates Apply(NodeCoordinates flat, Reading reading)
    {
        double[] heights = [.. flat.Shapes?.OfType<Geometry>().Select(HeightOf) ?? []];
        if (!heights.Where(double.IsFinite).Distinct().Skip(1).Any())
        {
            return flat;
        }

        string? obstacle =
            flat.InDegrees ? "the other coordinates are degrees"
            : heights.All(double.IsFinite) ? null
            : "not every shape is a point that has one";
        string answer = obstacle is null ? "a third coordinate" : "ignored";
        reading.Decide(
            new Decision(flat.Path, "Z", answer, obstacle ?? "it varies between the points", AxisGuess.Option)
        );
        reading.Notices.Add(
            obstacle is null
                ? Notice.Note(
                    "z-used",
                    $"The points of {flat.Path} differ in Z, so neighbours are found in three dimensions."
                )
                : Notice.Note("z-ignored", $"The Z of the points of {flat.Path} is ignored, because {obstacle}.")
        );
        if (obstacle is not null)
        {
            return flat;
        }

        double[] values =
        [
            .. flat.Shapes!.SelectMany(IEnumerable<double> (shape, node) => [.. flat.PointOf(node), HeightOf(shape)]),
        ];
        return flat with { Values = values, Dimensions = 3 };
    }

    private static double HeightOf(Geometry? shape) =>
        shape is { Dimension: Dimension.Point } ? shape.Coordinates.Average(point => point.Z) : double.NaN;
}
