using NetTopologySuite.Geometries;

namespace Gfl.Cli.Input;

/// <summary>The geometry of a file's features.</summary>
/// <param name="Shapes">One for each feature, or null where it has none.</param>
/// <param name="System">Null if the file does not say.</param>
internal sealed record ShapeLayer(IReadOnlyList<Geometry?> Shapes, ReferenceSystem? System);
