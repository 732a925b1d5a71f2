using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Matrices;
using Gfl.IO.Spatial;
using Gfl.IO.Stores;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>The .h5 matrix of Cell Ranger, Space Ranger or Xenium. Before version 3, each genome has its own.</summary>
internal sealed class TenXHdf5File(Store store, ReadContext context) : StoreFile(store, context)
{
    public override bool HasOwnCoordinates => true;

    public static string[] Matrices(StoreGroup root) =>
        Array.FindAll(root.Members, name =>
            root.Find($"{name}/barcodes") is not null && root.Find($"{name}/indptr") is not null
        );

    public override TableSource OpenTable(EdgeSet? graph) => WithStore(ReadMatrix);

    public override CoordinateSource? OpenCoordinates() =>
        OpenCoordinatesIn(TenXPaths.PositionsBeside(Path))?.OnSlides(SpaceRangerImages.Beside(Path, Context));

    private TableSource ReadMatrix()
    {
        StoreGroup group = Root.Group(ChoosePart(Role.Attributes, Matrices(Root), "genomes"));
        string[]? Texts(string name) => (group.Find(name) as StoreArray)?.Cells();

        string[] symbols = Texts("gene_names") ?? group.Array("features/name").Cells();
        var features = new TenXFeatures(
            Barcodes: group.Array("barcodes").Cells(),
            Ids: Texts("features/id") ?? Texts("genes") ?? symbols,
            symbols,
            Kinds: Texts("features/feature_type") ?? []
        );
        double[] sides = group.Array("shape").Numbers();
        features.RequireShape(Path, MatrixShape.Of(Path, sides));
        var matrix = CompressedMatrix.In(group, MatrixOrder.ByColumn, sides);
        return features.ToSource(Path, matrix.ToTable(Path, transpose: true, features.Ids), Context);
    }
}
