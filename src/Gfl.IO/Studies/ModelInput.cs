using System.Collections.Immutable;
using Gfl.IO.Files;
using Gfl.IO.Join;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;

namespace Gfl.IO.Studies;

/// <summary>Puts files that are given beside a stored model in the order of its nodes.</summary>
internal static class ModelInput
{
    /// <summary>A model that was saved through the library may have no names, and its nodes are numbered.</summary>
    public static IReadOnlyList<string> IdsOf(Model model) =>
        model.NodeNames.IsEmpty ? RowNumbers.AsIds(first: 0, model.Graph.Nodes) : model.NodeNames;

    /// <summary>The rows of the model's nodes. Others, as when it was fitted on a subset, are dropped.</summary>
    public static Dataset Match(Dataset data, Model model)
    {
        if (model.NodeNames.IsEmpty && data.Ids.Count == model.Graph.Nodes)
        {
            return data;
        }

        // Samples may share their ids, and be given in another order than before.
        IReadOnlyList<string> batches = data.Attributes.Batches;
        bool byBatch = !model.Batches.IsEmpty && model.Batches.ToHashSet().IsSubsetOf(batches);
        NodeName[] wanted = Keys(IdsOf(model), byBatch ? model.Batches : null);
        NodeName[] given = Keys(data.Ids, byBatch ? batches : null);
        if (wanted.SequenceEqual(given))
        {
            return data;
        }

        ILookup<NodeName, int> rowsOfKey = Enumerable.Range(0, given.Length).ToLookup(row => given[row]);
        string[] unmatched = [.. wanted.Where(key => rowsOfKey[key].Count() != 1).Select(key => key.Id)];
        if (unmatched.Length > 0)
        {
            string cause = $"the model's nodes {Wording.List(unmatched)} do not have one row each";
            throw InputFile.Error(data.Table.Path, $"{cause}. Give the input flags of the fit");
        }

        return data.Select([.. wanted.Select(key => rowsOfKey[key].First())]);
    }

    /// <summary>From one file for all the nodes, or one for each of the model's batches.</summary>
    public static NodeCoordinates? CoordinatesOf(
        Model model,
        InputRequest[] files,
        List<Notice> notices,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<string> ids = IdsOf(model);
        int[] nodes = [.. Enumerable.Range(0, ids.Count)];
        bool byBatch = !model.Batches.IsEmpty && (files.Length > 1 || ids.Distinct().Count() < ids.Count);
        ImmutableArray<string> batches = model.Batches;
        int[][] parts = byBatch ? [.. nodes.GroupBy(node => batches[node]).Select(batch => batch.ToArray())] : [nodes];
        if (files.Length > 1 && files.Length != parts.Length)
        {
            throw new InputException(
                $"there are {files.Length} files of coordinates, but the model's batches number {parts.Length}"
            );
        }

        NodeCoordinates?[] coordinates = [.. parts.Select((part, index) => Read(files[index % files.Length], part))];
        int[] stacked = [.. parts.SelectMany(part => part)];
        return NodeCoordinates.Stack(coordinates)?.Select([.. nodes.OrderBy(place => stacked[place])]);

        NodeCoordinates Read(InputRequest request, int[] part)
        {
            string[] known = Array.ConvertAll(part, node => ids[node]);
            (NodeCoordinates found, Reading reading) = OpenFiles.Read(
                request,
                open => ReadCoordinates(open, known),
                cancellation
            );
            notices.AddRange(reading.Notices);
            return found;
        }
    }

    private static NodeCoordinates ReadCoordinates(OpenFiles files, string[] ids)
    {
        const string Name = "the model";
        string path = files.Request.Files.Coordinates!;
        CoordinateSource source = files.Open(path).OpenCoordinates()
            ?? throw InputFile.Error(path, "it holds no coordinates");
        AttributeTable noColumns = TableShapes.FromRows(path, ids.Length, names: [], (_, _) => 0);
        var nodes = TableSource.Of(new NodeTable(Name, noColumns), KeyColumn.Declared("ids", ids));
        var plan = new InputPlan(nodes, graph: null, source, files.Request, files.Reading);
        return new CoordinateLoader(source, plan, files.Request, files.Reading).JoinTo(ids.Length).Coordinates;
    }

    private static NodeName[] Keys(IReadOnlyList<string> ids, IReadOnlyList<string>? batches) =>
        [.. ids.Select((id, node) => new NodeName(batches?[node], id))];

    private readonly record struct NodeName(string? Batch, string Id);
}
