using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Formats;

/// <summary>
/// Takes a SpatialData element's own coordinates to a coordinate system. Axes that are scaled differently would
/// otherwise give the wrong neighbours.
/// </summary>
internal sealed class ElementTransformation : ICoordinateFilter
{
    private const string Axes = "xyz";

    /// <summary>Each is [output axis][input axis, and then the shift], over x, y and z.</summary>
    private readonly double[][][] steps;

    private ElementTransformation(JsonNode? chosen)
    {
        System = SystemOf(chosen);
        steps = chosen is null ? [] : [.. StepsOf(chosen)];
    }

    /// <summary>The name of the coordinate system that it leads to.</summary>
    public string? System { get; }

    /// <summary>To the global system, or else to the first that the element has.</summary>
    /// <param name="attributes">Of the element's group.</param>
    public static ElementTransformation Of(JsonNode? attributes) =>
        To("global", attributes) ?? new ElementTransformation(AllOf(attributes).FirstOrDefault());

    /// <summary>Null if the element is not in that system.</summary>
    public static ElementTransformation? To(string? system, JsonNode? attributes) =>
        Array.Find(AllOf(attributes), one => SystemOf(one) == system) is JsonNode found ? new(found) : null;

    /// <summary>Changes the shape itself.</summary>
    public Geometry? Apply(Geometry? shape)
    {
        shape?.Apply(this);
        shape?.GeometryChanged();
        return shape;
    }

    public void Filter(Coordinate coord)
    {
        bool hasZ = !double.IsNaN(coord.Z);
        foreach (double[][] step in steps)
        {
            (double x, double y, double z) = (coord.X, coord.Y, hasZ ? coord.Z : 0);
            double Along(int axis) => (step[axis][0] * x) + (step[axis][1] * y) + (step[axis][2] * z) + step[axis][3];

            (coord.X, coord.Y) = (Along(0), Along(1));
            if (hasZ)
            {
                coord.Z = Along(2);
            }
        }
    }

    private static JsonNode?[] AllOf(JsonNode? attributes) =>
        [.. attributes?["coordinateTransformations"]?.AsArray() ?? []];

    private static string? SystemOf(JsonNode? transformation) => (string?)transformation?["output"]?["name"];

    private static IEnumerable<double[][]> StepsOf(JsonNode? step)
    {
        string type = (string)step!["type"]!;
        JsonNode numbers = step[type]!;
        static double Diagonal(int row, int column, double value) => row == column ? value : 0;

        return type switch
        {
            "identity" => [],
            "sequence" => step["transformations"]!.AsArray().SelectMany(StepsOf),
            "scale" => [Matrix(step, (row, column) => Diagonal(row, column, (double)numbers[row]!))],
            "translation" =>
            [
                Matrix(step, (row, column) =>
                    column == numbers.AsArray().Count ? (double)numbers[row]! : Diagonal(row, column, 1)
                ),
            ],
            "affine" => [Matrix(step, (row, column) => (double)numbers[row]![column]!)],
            _ => throw new NotImplementedException($"the transformation {Wording.Quote(type)}"),
        };
    }

    /// <summary>An axis that the step does not name stays as it is.</summary>
    /// <param name="step">It lists its axes in an order of its own.</param>
    /// <param name="entry">Of a row and a column in that order. The last column is the shift.</param>
    private static double[][] Matrix(JsonNode step, Func<int, int, double> entry)
    {
        int[] AxesOf(string side) =>
            [
                .. step[side]!["axes"]!
                    .AsArray()
                    .Select(axis => Axes.IndexOf((string)axis!["name"]!, StringComparison.Ordinal)),
            ];

        int[] inputs = [.. AxesOf("input"), Axes.Length];
        double[][] matrix =
        [
            [1, 0, 0, 0],
            [0, 1, 0, 0],
            [0, 0, 1, 0],
        ];
        foreach ((int row, int output) in AxesOf("output").Index().Where(axis => axis.Item >= 0))
        {
            Array.Clear(matrix[output]);
            foreach ((int column, int input) in inputs.Index().Where(axis => axis.Item >= 0))
            {
                matrix[output][input] = entry(row, column);
            }
        }

        return matrix;
    }
}
