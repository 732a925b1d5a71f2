using Gfl.IO.Images;
using Gfl.IO.Tables;
using NetTopologySuite.Geometries;

namespace Gfl.IO.Spatial;

/// <summary>Coordinates before they are read: columns of a table, or shapes whose properties are the table.</summary>
internal sealed record CoordinateSource(TableSource Table, ShapeLayer? Shapes = null)
{
    /// <inheritdoc cref="NodeCoordinates.SlideImages"/>
    public SlideImage[]? SlideImages { get; private init; }

    /// <summary>The same, known to be places in tissue, of which there may be images.</summary>
    public CoordinateSource OnSlides(SlideImage[] images) => this with { SlideImages = images };
}

/// <summary>The geometry of a file's features.</summary>
/// <param name="Shapes">One for each feature, or null where it has none.</param>
/// <param name="System">Null if the file does not say.</param>
internal sealed record ShapeLayer(IReadOnlyList<Geometry?> Shapes, ReferenceSystem? System)
{
    /// <summary>Whether they are cells or spots, which are neighbours even where they do not touch.</summary>
    public bool AreCells { get; private init; }

    public static ShapeLayer OfCells(IReadOnlyList<Geometry?> shapes) =>
        new(shapes, new ReferenceSystem(IsGeographic: false, Member: null)) { AreCells = true };
}
