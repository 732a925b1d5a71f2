using Gfl.IO.Images;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Studies;

/// <summary>Several samples as one data set, on the columns that they all have. No edge joins two samples.</summary>
internal static class SampleStack
{
    private const int Absent = -1;

    public static Dataset Of(Dataset[] samples, string[] names)
    {
        List<Notice> notices = [.. samples.Zip(names).SelectMany(sample => Named(sample.First.Notices, sample.Second))];
        var table = new NodeTable(string.Join(", ", names), Values(samples, names, notices))
        {
            IdColumn = samples[0].Table.IdColumn,
            TextColumns = [.. samples.SelectMany(sample => sample.Table.TextColumns).Distinct()],
            Annotations = Annotations(samples),
            Symbols = samples.SelectMany(sample => sample.Table.Symbols).DistinctBy(gene => gene.Key).ToDictionary(),
        };

        NodeCoordinates? coordinates = NodeCoordinates.Stack(Array.ConvertAll(samples, sample => sample.Coordinates));
        if (coordinates is null && samples.Any(sample => sample.Coordinates is not null))
        {
            notices.Add(
                Notice.Note(
                    "no-map",
                    "There will be no maps, because the samples do not all have coordinates of one kind."
                )
            );
        }

        if (coordinates?.SlideImages is not null)
        {
            coordinates = coordinates with
            {
                SlideImages = [.. samples.Zip(names, ImagesOf).SelectMany(images => images)],
            };
        }

        string[] ids = [.. samples.SelectMany(sample => sample.Ids)];
        var graph = Graph.Stack(samples.Select(sample => sample.Graph));
        string source = string.Join("; ", samples.Select(sample => sample.GraphSource).Distinct());
        return new Dataset(ids, graph, source, table)
        {
            Coordinates = coordinates,
            Notices = notices,
            Decisions = [.. samples.SelectMany(sample => sample.Decisions).Distinct()],
            Samples = [.. samples.Zip(names).SelectMany(sample => SampleOfEachNode(sample.First, sample.Second))],
        };
    }

    private static IEnumerable<string> SampleOfEachNode(Dataset data, string name) =>
        data.Samples?.Select(inner => $"{name}/{inner}") ?? data.Ids.Select(_ => name);

    /// <summary>Named as the samples of their nodes are.</summary>
    private static IEnumerable<SlideImage> ImagesOf(Dataset data, string name) =>
        data.Coordinates!.SlideImages switch
        {
            SlideImage[] images when data.Samples is not null => images.Select(image =>
                image with
                {
                    Slide = $"{name}/{image.Slide}",
                }
            ),
            [SlideImage only] => [only with { Slide = name }],
            _ => [],
        };

    private static IEnumerable<Notice> Named(IEnumerable<Notice> notices, string sample) =>
        notices.Select(notice => notice with { Text = $"Sample {Wording.Quote(sample)}: {notice.Text}" });

    private static Annotations Annotations(Dataset[] samples)
    {
        var stacked = new Annotations();
        foreach (string column in samples[0].Table.Annotations.Keys)
        {
            if (samples.All(sample => sample.Table.Annotations.ContainsKey(column)))
            {
                stacked[column] = [.. samples.SelectMany(sample => sample.Table.Annotations[column])];
            }
        }

        return stacked;
    }

    private static AttributeTable Values(Dataset[] samples, string[] names, List<Notice> notices)
    {
        // Genes that some sample knows only by their symbols are matched by those.
        Column[][] byId = Array.ConvertAll(samples, sample => ColumnsOf(sample.Attributes.Names));
        Column[][] bySymbol = Array.ConvertAll(samples, sample => ColumnsOf(sample.ShownNames));
        bool someLackIds = samples.Any(sample => sample.Table.Symbols.Count == 0);
        Column[][] columns = someLackIds && Shared(bySymbol).Length > Shared(byId).Length ? bySymbol : byId;
        Column[] shared = Shared(columns);
        if (shared.Length == 0 && columns.Any(ofSample => ofSample.Length > 0))
        {
            IEnumerable<string> starts = samples.Zip(names, (sample, name) =>
                $"{Wording.Quote(name)} has {Wording.List(sample.Attributes.Names)}"
            );
            throw new InputException($"no column is in every sample: {string.Join("; ", starts)}");
        }

        string[] lost = [.. columns.SelectMany(ofSample => ofSample).Except(shared).Select(column => column.Name)];
        if (lost.Length > 0)
        {
            notices.Add(
                Notice.Note(
                    "columns-not-shared",
                    $"Left out because some sample lacks them, which leaves {shared.Length}: {Wording.List(lost)}."
                )
            );
        }

        var positions = shared.Index().ToDictionary(column => column.Item, column => column.Index);
        var builder = new AttributeTableBuilder(shared.Select(column => column.Name));
        foreach ((Dataset sample, Column[] own) in samples.Zip(columns))
        {
            AddRows(
                builder,
                sample.Attributes,
                Array.ConvertAll(own, column => positions.GetValueOrDefault(column, Absent))
            );
        }

        return builder.Build();
    }

    private static Column[] Shared(Column[][] columns) =>
        [.. columns.Skip(1).Aggregate(columns[0].AsEnumerable(), Enumerable.Intersect)];

    private static Column[] ColumnsOf(IEnumerable<string> names)
    {
        Dictionary<string, int> seen = [];
        return [.. names.Select(name => new Column(name, seen[name] = seen.GetValueOrDefault(name) + 1))];
    }

    private static void AddRows(AttributeTableBuilder builder, AttributeTable table, int[] placeOfColumn)
    {
        int[] positions = new int[table.Columns];
        double[] kept = new double[table.Columns];
        for (int row = 0; row < table.Rows; row++)
        {
            ReadOnlySpan<double> values = table.GetRow(row, out ReadOnlySpan<int> columns);
            int count = 0;
            for (int entry = 0; entry < values.Length; entry++)
            {
                positions[count] = placeOfColumn[columns[entry]];
                kept[count] = values[entry];
                count += positions[count] == Absent ? 0 : 1;
            }

            Array.Sort(positions, kept, 0, count);
            builder.AddRow(positions.AsSpan(0, count), kept.AsSpan(0, count));
        }
    }

    /// <summary>A repeated name, as gene symbols can be, matches its occurrences in order.</summary>
    private sealed record Column(string Name, int Occurrence);
}
