using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>
/// Finds the table row of every node of a graph: by id when both have ids, and otherwise by position, saying so.
/// </summary>
internal sealed class NodeJoin(EdgeSet edges, TableWithIds table, List<string> warnings)
{
    private int RowCount => table.Values.Rows;

    public JoinedGraph Run(bool byPosition)
    {
        if (byPosition || edges.Ids is not NodeIds graphIds || table.Ids is not NodeIds tableIds)
        {
            return ByPosition();
        }

        int[] rowOfNode = tableIds.FindAll(graphIds.Names);
        bool noneFound = rowOfNode.Length > 0 && rowOfNode.All(row => row < 0);
        if (noneFound && AreRowNumbersAgainstNames(graphIds, tableIds))
        {
            return ByPosition();
        }

        RequireAllFound(graphIds, tableIds, rowOfNode);
        return JoinedGraph.Of(edges, RowCount, rowOfNode, tableIds.Names);
    }

    private bool AreRowNumbersAgainstNames(NodeIds graphIds, NodeIds tableIds) =>
        tableIds.Names.All(Cell.IsText) && FirstRowNumber(graphIds) is not null;

    private JoinedGraph ByPosition()
    {
        if (edges.Ids is NodeIds graphIds && FirstRowNumber(graphIds) is int first)
        {
            return ByRowNumber(graphIds, first);
        }

        return InDeclaredOrder();
    }

    private JoinedGraph ByRowNumber(NodeIds graphIds, int first)
    {
        warnings.Add($"Nodes were joined to the rows of {table.Path} by position, numbered from {first}, not by id.");
        int[] rowOfNode = [.. graphIds.Names.Select(id => RowNumbers.Parse(id) - first)];
        return JoinedGraph.Of(edges, RowCount, rowOfNode, table.Ids?.Names ?? RowNumbers.AsIds(first, RowCount));
    }

    private JoinedGraph InDeclaredOrder()
    {
        if (edges.DeclaredNodes is not int nodes)
        {
            throw NothingToJoinOn(edges.Ids!);
        }

        if (nodes != RowCount)
        {
            string hint = nodes == table.Values.Columns ? JoinHints.Transpose : "";
            throw new InputException($"{edges.Path} has {nodes} nodes, but {table.Path} has {RowCount} rows{hint}");
        }

        warnings.Add($"Nodes were joined to the rows of {table.Path} by position, not by id.");
        NodeIds? ids = table.Ids ?? edges.Ids;
        return JoinedGraph.InOrder(edges, RowCount, ids?.Names ?? RowNumbers.AsIds(first: 0, RowCount));
    }

    private InputException NothingToJoinOn(NodeIds graphIds)
    {
        string hint = JoinHints.HeaderMatchesGraph(table, graphIds) ? JoinHints.Transpose : "";
        return new InputException(
            $"{table.Path} has no column with the ids of {edges.Path} ({Phrase.List(graphIds.Names)}), "
                + $"and those are not row numbers from 0 to {RowCount - 1} or 1 to {RowCount}{hint}. "
                + "To name the id column, add --id-column"
        );
    }

    /// <summary>0 or 1 if the ids are row numbers from there. Null if they are not, or could start at either.</summary>
    private int? FirstRowNumber(NodeIds ids)
    {
        if (edges.DeclaredNodes is int nodes && nodes != RowCount)
        {
            return null;
        }

        if (ids.Count == 0)
        {
            return 0;
        }

        int[] numbers = [.. ids.Names.Select(RowNumbers.Parse)];
        int lowest = numbers.Min();
        int highest = numbers.Max();
        if (lowest == 0 && highest < RowCount)
        {
            return 0;
        }

        return lowest > 0 && highest == RowCount ? 1 : null;
    }

    private void RequireAllFound(NodeIds graphIds, NodeIds tableIds, int[] rowOfNode)
    {
        int[] unknown = [.. Enumerable.Range(0, rowOfNode.Length).Where(node => rowOfNode[node] < 0)];
        if (unknown.Length == 0)
        {
            return;
        }

        string[] names = Array.ConvertAll(unknown, node => graphIds.Names[node]);
        if (AreHeaderOfEdgeList(unknown))
        {
            warnings.Add($"{edges.Path}: took {Phrase.List(names)} as the header.");
            return;
        }

        string subject =
            names.Length == 1
                ? $"the id {Phrase.Quote(names[0])} is"
                : $"{names.Length} ids ({Phrase.List(names)}) are";
        string hint = JoinHints.ForUnknownIds(names, graphIds, table, tableIds);
        throw InputFile.Error(edges.Path, graphIds.LineOf(unknown[0]), $"{subject} not in {table.Path}{hint}");
    }

    /// <summary>Whether the unknown nodes are the two ends of the first edge, and of no other.</summary>
    private bool AreHeaderOfEdgeList(int[] unknown) =>
        edges.FirstMayBeHeader && unknown is [0, 1] && !unknown.Any(edges.IsUsedAfterFirst);
}
