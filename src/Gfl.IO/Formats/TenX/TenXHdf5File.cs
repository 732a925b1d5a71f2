using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Matrices;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>The .h5 matrix of Cell Ranger, Space Ranger or Xenium. Before version 3, each genome has its own.</summary>
internal sealed class TenXHdf5File(string path, ReadContext context) : Hdf5File(path, context)
{
    public override bool HasOwnCoordinates => true;

    public static string[] Matrices(IH5Group root) =>
        [.. root.Children().OfType<IH5Group>().Where(IsMatrix).Select(group => group.Name)];

    public override TableSource OpenTable(EdgeSet? graph) => WithLibrary("10x .h5", ReadMatrix);

    public override CoordinateSource? OpenCoordinates() => OpenCoordinatesIn(TenXPaths.PositionsBeside(Path));

    private static bool IsMatrix(IH5Group group) => group.LinkExists("barcodes") && group.LinkExists("indptr");

    private TableSource ReadMatrix()
    {
        IH5Group group = Root.Group(ChoosePart(Role.Attributes, Matrices(Root), "genomes"));
        var values = new Hdf5Values(Path, Reading.Cancellation);
        bool hasKinds = group.LinkExists("features");
        var features = new TenXFeatures(
            Barcodes: values.Strings(group.Dataset("barcodes")),
            Names: values.Strings(group.Dataset(hasKinds ? "features/name" : "gene_names")),
            Kinds: hasKinds ? values.Strings(group.Dataset("features/feature_type")) : []
        );
        double[] sides = values.Numbers(group.Dataset("shape"));
        features.RequireShape(Path, MatrixShape.Of(Path, sides));
        CompressedMatrix matrix = values.Compressed(group, MatrixOrder.ByColumn, sides);
        return features.ToSource(Path, matrix.ToTable(Path, transpose: true, features.Names), Context);
    }
}
