namespace Gfl.Cli.Input;

/// <summary>
/// Reads the samples of a study, stacks them, keeps the rows that are wanted, and gives columns their roles.
/// </summary>
internal static class StudyLoader
{
    public static Dataset Load(StudyRequest study, CancellationToken cancellation)
    {
        bool changesColumns = study.SideColumns().Length > 0 || study.MissingCodes.Length > 0;
        if (study.Samples.Length == 1 && study.Subset.KeepsAll && !changesColumns)
        {
            return LoadSample(study.Samples[0], study, study.Shards, cancellation);
        }

        // Rows are dealt to the ranks only once their final numbers are known.
        string[] names = SampleNames.Of(Array.ConvertAll(study.Samples, sample => sample.Attributes));
        Dataset[] samples = Array.ConvertAll(study.Samples, sample =>
            LoadSample(sample, study, shards: null, cancellation)
        );
        Dataset data = samples.Length == 1 ? samples[0] : SampleStack.Of(samples, names);
        data = DeclaredCodes.AsMissing(data, study.MissingCodes);
        return WithRoles(Subset.Apply(data, study.Subset, cancellation), study);
    }

    private static Dataset LoadSample(
        InputRequest files,
        StudyRequest study,
        IShards? shards,
        CancellationToken cancellation
    )
    {
        (string Name, string Flag)[] sideColumns = study.SideColumns();
        TableRequest table = files.Table with
        {
            SideColumns = [.. files.Table.SideColumns.Union(sideColumns.Select(column => column.Name))],
            AmountColumn = study.SumColumn,
            MayLackNumbers = study.Categorical.Length > 0,
            Shards = shards,
        };
        Dataset data = DatasetLoader.Load(
            files with
            {
                Table = table,
                Places = files.Places with { BatchColumn = study.BatchColumn },
                GraphIsOptional = study.GraphIsOptional,
            },
            cancellation
        );
        foreach ((string name, string flag) in sideColumns)
        {
            data = SideColumns.Find(data, name, flag);
        }

        return data;
    }

    private static Dataset WithRoles(Dataset data, StudyRequest study)
    {
        AttributeTable values = data.Attributes;
        var unused = new Annotations(data.Table.Annotations);
        foreach (string column in study.Categorical.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            values = values.WithCategories(column, SideColumns.Categories(data, column));
            unused.Remove(column);
        }

        unused.Remove(study.SumColumn ?? "");

        long missing = values.MissingValues;
        values = TableShapes.EmptyOthers(values, new TableRequest { Shards = study.Shards }.Keeps);

        IReadOnlyList<string>? bySample = study.Pool ? null : data.Samples;
        IReadOnlyList<string>? batches = study.BatchColumn is string name ? SideColumns.Batches(data, name) : bySample;
        return data with
        {
            Table = data.Table with
            {
                Values = batches is null ? values : values.WithBatches(batches),
                Annotations = unused,
            },
            Samples = data.Samples ?? batches,
            Amounts = study.SumColumn is string sum ? SideColumns.Amounts(data, sum) : null,
            MissingValues = missing,
        };
    }
}
