using Gfl.IO.Files;
using Gfl.IO.Images;
using Gfl.IO.Join;
using Gfl.IO.Tables;

namespace Gfl.IO.Studies;

/// <summary>
/// Reads the samples of a study, stacks them, keeps the rows that are wanted, and gives columns their roles.
/// </summary>
internal static class StudyLoader
{
    public static Dataset Load(StudyRequest study, CancellationToken cancellation)
    {
        study.Options.Validate();
        Dataset data = LoadAll(study, cancellation);
        AttributeTable values = data.Attributes.WithSymbols(data.ShownNames);
        IReadOnlyList<string>? bySample = study.Options.Pool ? null : data.Samples;
        IReadOnlyList<string>? batches = study.Options.BatchColumn is string name
            ? SideColumns.Batches(data, name)
            : bySample;
        return data with
        {
            Table = data.Table with { Values = batches is null ? values : values.WithBatches(batches) },
            Samples = data.Samples ?? batches,
        };
    }

    private static Dataset LoadAll(StudyRequest study, CancellationToken cancellation)
    {
        bool changesColumns = study.SideColumns().Length > 0 || study.Options.Missing.Length > 0;
        if (study.Samples.Length == 1 && study.Options.KeepsAllRows && !changesColumns)
        {
            return LoadSample(study.Samples[0], study, study.Shards, cancellation);
        }

        // Rows are dealt to the ranks only once their final numbers are known.
        string[] names = SampleNames.Of(Array.ConvertAll(study.Samples, sample => sample.Attributes));
        Dataset[] samples = Array.ConvertAll(study.Samples, sample =>
            LoadSample(sample, study, shards: null, cancellation)
        );
        Dataset data = samples.Length == 1 ? samples[0] : SampleStack.Of(samples, names);
        data = DeclaredCodes.AsMissing(data, [.. study.Options.Missing]);
        return WithRoles(Subset.Apply(data, study.Options, cancellation), study);
    }

    private static Dataset LoadSample(
        SampleFiles files,
        StudyRequest study,
        IShards? shards,
        CancellationToken cancellation
    )
    {
        (string Name, string Option)[] sideColumns = study.SideColumns();
        var request = new InputRequest(files, study.Options)
        {
            Threads = study.Threads,
            ImagePixels = study.WantsImages ? SlideImages.PixelsOfReport / study.Samples.Length : 0,
        };
        TableRequest table = request.Table with
        {
            SideColumns = [.. request.Table.SideColumns.Union(sideColumns.Select(column => column.Name))],
            AmountColumn = study.SumColumn,
            CategoryColumns = [.. study.Options.Categorical],
            MayLackNumbers = study.Options.Categorical.Length > 0,
            Shards = shards,
        };
        Dataset data = DatasetLoader.Load(request with { Table = table }, cancellation);
        foreach ((string name, string option) in sideColumns)
        {
            data = SideColumns.Find(data, name, option);
        }

        return data;
    }

    private static IEnumerable<Notice> DisplacedAttributes(StudyRequest study) =>
        from column in study.SideColumns()
        where study.Options.Columns.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
        where !study.Options.Categorical.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
        select Notice.Warning(
            "column-has-role",
            $"{Wording.Quote(column.Name)} is among LoadOptions.Columns, but is no attribute, because {column.Option} "
                + "names it. To use it for both, add a copy of the column under another name."
        );

    private static Dataset WithRoles(Dataset data, StudyRequest study)
    {
        AttributeTable values = data.Attributes;
        var unused = new Annotations(data.Table.Annotations);
        foreach (string column in study.Options.Categorical.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            values = values.WithCategories(column, data.Table.Annotations[column]);
            unused.Remove(column);
        }

        unused.Remove(study.SumColumn ?? "");
        if (study.Options.BatchColumn is string batch)
        {
            unused[batch] = data.Table.Annotations[batch];
        }

        return data with
        {
            Table = data.Table with
            {
                Values = TableShapes.EmptyOthers(values, new TableRequest { Shards = study.Shards }.Keeps),
                Annotations = unused,
            },
            Notices = [.. data.Notices, .. DisplacedAttributes(study)],
            Amounts = study.SumColumn is string sum ? SideColumns.Amounts(data, sum) : null,
            MissingValues = values.MissingValues,
        };
    }
}
