using Gfl.Admm.Transforms;

namespace Gfl.Admm.Storage;

/// <summary>The functions that a transform applies to each column first. Format version 1 has none.</summary>
internal static class ColumnMapSections
{
    public static void Write(Archive archive, ColumnMap? map)
    {
        switch (map)
        {
            case Logarithms logarithms:
                archive.Put("transform.floors", logarithms.Floors);
                break;
            case RankScores ranks:
                archive.Put("transform.knots.lengths", Array.ConvertAll(ranks.Knots, knots => knots.Length));
                archive.Put<double>("transform.knots", [.. ranks.Knots.SelectMany(knots => knots)]);
                archive.Put<double>("transform.scores", [.. ranks.Scores.SelectMany(scores => scores)]);
                break;
        }
    }

    public static ColumnMap? Read(Archive archive, Transform transform, int columns) =>
        transform.Kind switch
        {
            TransformKind.Log => ReadLogarithms(archive, columns),
            TransformKind.Rank => ReadRanks(archive, columns),
            _ => null,
        };

    private static Logarithms ReadLogarithms(Archive archive, int columns)
    {
        double[] floors = archive.Get<double>("transform.floors", columns);
        Archive.Expect(floors.All(floor => floor > 0), "a logarithm has no floor");
        return new Logarithms(floors);
    }

    private static RankScores ReadRanks(Archive archive, int columns)
    {
        int[] lengths = archive.Get<int>("transform.knots.lengths", columns);
        Archive.Expect(lengths.All(length => length >= 1), "a column has no ranks");
        double[][] knots = ReadRagged(archive, "transform.knots", lengths);
        Archive.Expect(knots.All(Rise), "its ranks are out of order");
        return new RankScores(knots, ReadRagged(archive, "transform.scores", lengths));
    }

    private static bool Rise(double[] knots) => !knots.Any(double.IsNaN) && knots.SequenceEqual(knots.Order());

    private static double[][] ReadRagged(Archive archive, string name, int[] lengths)
    {
        double[] values = archive.Get<double>(name, lengths.Sum(length => (long)length));
        double[][] rows = new double[lengths.Length][];
        int start = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = values[start..(start + lengths[row])];
            start += lengths[row];
        }

        return rows;
    }
}
