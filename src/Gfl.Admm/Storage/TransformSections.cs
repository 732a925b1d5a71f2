using Gfl.Admm.Features;

namespace Gfl.Admm.Storage;

/// <summary>What the transform learned from the training table.</summary>
internal static class TransformSections
{
    public static void Write(Archive archive, Preprocessor preprocessor)
    {
        archive.Put("transform.kept", preprocessor.Kept);
        archive.PutOne("transform.total", preprocessor.Rows.RowTotal);
        archive.Put("transform.idf", preprocessor.Rows.Idf);
        archive.Put("transform.centres", preprocessor.Centres);
        archive.Put("transform.scales", preprocessor.Scales);
    }

    public static Preprocessor Read(Archive archive, Transform transform, int columns)
    {
        int[] kept = archive.Get<int>("transform.kept");
        Archive.Expect(kept.Length > 0 && RiseWithin(kept, columns), "its columns are out of order");

        double rowTotal = archive.GetOne<double>("transform.total");
        int weightedColumns = transform == Transform.TfIdf ? columns : 0;
        double[] idf = archive.Get<double>("transform.idf", weightedColumns);
        double[] centres = archive.Get<double>("transform.centres", kept.Length);
        double[] scales = archive.Get<double>("transform.scales", kept.Length);
        return new Preprocessor(new RowTransform(transform, rowTotal, idf), kept, centres, scales);
    }

    private static bool RiseWithin(int[] kept, int columns)
    {
        int previous = -1;
        foreach (int column in kept)
        {
            if (column <= previous || column >= columns)
            {
                return false;
            }

            previous = column;
        }

        return true;
    }
}
