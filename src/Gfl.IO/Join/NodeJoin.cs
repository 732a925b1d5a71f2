using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.IO.Join;

/// <summary>
/// Finds the table row of every node of a graph: by id when both have ids, and otherwise by position, saying so.
/// </summary>
/// <param name="edges">The graph.</param>
/// <param name="table">The attributes.</param>
/// <param name="rowIds">What the rows are called in the output, if they have names already.</param>
/// <param name="reading">Receives what was guessed.</param>
internal sealed class NodeJoin(EdgeSet edges, NodeTable table, IReadOnlyList<string>? rowIds, Reading reading)
{
    private int RowCount => table.Values.Rows;

    /// <summary>For a graph whose nodes are the rows, as the same file has both.</summary>
    public JoinedGraph OfOwnRows()
    {
        if (
            edges.DeclaredNodes is null
            && edges.Nodes.Keys is [KeyColumn numbers, ..]
            && FirstRowNumber(numbers) is int first
        )
        {
            return ByRowNumber(numbers, first);
        }

        return InDeclaredOrder(graphIds: edges.DeclaredNodes is null ? edges.Nodes.Keys[0] : null);
    }

    public JoinedGraph Run(JoinKeys link, bool byPosition)
    {
        if (link is { Table: KeyColumn tableIds, Other: KeyColumn graphIds } && !byPosition)
        {
            int[] rowOfNode = [.. graphIds.Cells.Select(tableIds.Find)];
            bool areNames = tableIds.Kind < KeyKind.RowNames || tableIds.Cells.All(Cell.IsText);
            bool noneFound = rowOfNode.Length > 0 && rowOfNode.All(row => row < 0);
            if (link.IsMatched || !noneFound || !areNames || FirstRowNumber(graphIds) is null)
            {
                RequireAllFound(graphIds, tableIds, rowOfNode);
                return JoinedGraph.Of(edges, RowCount, rowOfNode, rowIds ?? tableIds.Cells);
            }
        }

        int? first = link.Other is null ? null : FirstRowNumber(link.Other);
        JoinedGraph joined = first is int lowest ? ByRowNumber(link.Other!, lowest) : InDeclaredOrder(link.Other);
        string numbered = first is null ? "" : $" numbered from {first},";
        reading.Decide(JoinGuess.ByPosition(edges.Path, table.Path, byPosition));
        reading.Notices.Add(
            Notice.Warning(
                "joined-by-position",
                $"Nodes were joined to the rows of {table.Path} by position,{numbered} not by id. "
                    + "Check that their orders agree."
            )
        );
        return joined;
    }

    private JoinedGraph ByRowNumber(KeyColumn graphIds, int first)
    {
        int[] rowOfNode = [.. graphIds.Cells.Select(id => RowNumbers.Parse(id) - first)];
        return JoinedGraph.Of(edges, RowCount, rowOfNode, rowIds ?? RowNumbers.AsIds(first, RowCount));
    }

    private JoinedGraph InDeclaredOrder(KeyColumn? graphIds)
    {
        if (edges.DeclaredNodes is not int nodes)
        {
            throw NothingToJoinOn(graphIds!);
        }

        if (nodes != RowCount)
        {
            string hint = nodes == table.Values.Columns ? JoinHints.Transpose : "";
            throw new InputException($"{edges.Path} has {nodes} nodes, but {table.Path} has {RowCount} rows{hint}");
        }

        return JoinedGraph.InOrder(edges, RowCount, rowIds ?? graphIds?.Cells ?? RowNumbers.AsIds(first: 0, RowCount));
    }

    private InputException NothingToJoinOn(KeyColumn graphIds)
    {
        string hint = JoinHints.HeaderMatchesGraph(table, graphIds) ? JoinHints.Transpose : "";
        return new InputException(
            $"{table.Path} has no column with the ids of {edges.Path} ({Wording.List(graphIds.Cells)}), "
                + $"and those are not row numbers from 0 to {RowCount - 1} or 1 to {RowCount}{hint}. "
                + "To name the id column, add LoadOptions.IdColumn"
        );
    }

    /// <summary>0 or 1 if the ids are row numbers from there. Null if they are not, or could start at either.</summary>
    private int? FirstRowNumber(KeyColumn ids)
    {
        if (edges.DeclaredNodes is int nodes && nodes != RowCount)
        {
            return null;
        }

        if (ids.Count == 0)
        {
            return 0;
        }

        int[] numbers = [.. ids.Cells.Select(RowNumbers.Parse)];
        int lowest = numbers.Min();
        int highest = numbers.Max();
        if ((lowest == 0 || (lowest > 0 && edges.CountsFromZero)) && highest < RowCount)
        {
            return 0;
        }

        return lowest > 0 && highest == RowCount ? 1 : null;
    }

    private void RequireAllFound(KeyColumn graphIds, KeyColumn tableIds, int[] rowOfNode)
    {
        tableIds.RequireUsable(table.Path);
        graphIds.RequireUsable(edges.Path);
        int[] unknown = [.. Enumerable.Range(0, rowOfNode.Length).Where(node => rowOfNode[node] < 0)];
        string[] names = Array.ConvertAll(unknown, node => graphIds.Cells[node]);
        if (unknown.Length == 0)
        {
            return;
        }

        if (unknown.SequenceEqual(Enumerable.Range(0, graphIds.Doubtful)))
        {
            reading.Decide(EdgeListGuess.Header(edges.Path, hasHeader: true, "its names are no nodes"));
            reading.Notices.Add(Notice.Note("edge-header", $"{edges.Path}: took {Wording.List(names)} as the header."));
            return;
        }

        string subject =
            names.Length == 1
                ? $"the id {Wording.Quote(names[0])} is"
                : $"{names.Length} ids ({Wording.List(names)}) are";
        string hint = JoinHints.ForUnknownIds(names, graphIds, table, tableIds);
        throw InputFile.Error(edges.Path, graphIds.LineOf(unknown[0]), $"{subject} not in {table.Path}{hint}");
    }
}
