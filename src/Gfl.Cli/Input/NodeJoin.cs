using System.Globalization;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input;

/// <summary>Finds the table row of every node of a graph: by id when both have ids, and otherwise by position, saying so.</summary>
internal sealed class NodeJoin(EdgeSet edges, TableWithIds table, List<string> warnings)
{
    private int Rows => table.Values.Rows;

    /// <summary>The graph on the table's rows, and the ids to write for them.</summary>
    public (Graph Graph, IReadOnlyList<string> Ids) Run(bool byPosition)
    {
        if (!byPosition && edges.Ids is NodeIds graphIds && table.Ids is NodeIds tableIds)
        {
            int[] rows = [.. graphIds.Names.Select(name => tableIds.Find(name))];
            bool numbersAgainstNames =
                rows.All(row => row < 0)
                && rows.Length > 0
                && tableIds.Names.All(NumberReader.IsText)
                && FirstNumber(graphIds) is not null;
            if (!numbersAgainstNames)
            {
                RequireAllFound(graphIds, tableIds, rows);
                return (edges.ToGraph(Rows, rows), tableIds.Names);
            }
        }

        return ByPosition();
    }

    private static int ParseNumber(string id) =>
        int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    private (Graph Graph, IReadOnlyList<string> Ids) ByPosition()
    {
        int? first = edges.Ids is null ? null : FirstNumber(edges.Ids);
        if (first is null && edges.DeclaredNodes != Rows)
        {
            throw edges.DeclaredNodes is int nodes
                ? new InputException(
                    $"{edges.Path} has {nodes} nodes, but {table.Path} has {Rows} rows{TransposeHint(nodes == table.Values.Columns)}"
                )
                : new InputException(
                    $"{table.Path} has no column with the ids of {edges.Path} ({Phrase.List(edges.Ids!.Names)}), and those are not row numbers from 0 to {Rows - 1} or 1 to {Rows}"
                        + $"{TransposeHint(HeaderMatchesGraph())}. To name the id column, add --id-column"
                );
        }

        warnings.Add(
            $"Nodes were joined to the rows of {table.Path} by position{(first is null ? "" : $", numbered from {first}")}, not by id."
        );
        int[] rows = first is int start
            ? [.. edges.Ids!.Names.Select(id => ParseNumber(id) - start)]
            : [.. Enumerable.Range(0, Rows)];
        IReadOnlyList<string>? ids = table.Ids?.Names ?? (first is null ? edges.Ids?.Names : null);
        return (
            edges.ToGraph(Rows, rows),
            ids ?? [.. Enumerable.Range(first ?? 0, Rows).Select(number => $"{number}")]
        );
    }

    /// <summary>0 or 1 if the ids are row numbers that start there, and null if they are not or could start at either.</summary>
    private int? FirstNumber(NodeIds ids)
    {
        int[] numbers = [.. ids.Names.Select(ParseNumber)];
        return edges.DeclaredNodes is int nodes && nodes != Rows ? null
            : numbers.Length == 0 ? 0
            : (numbers.Min(), Rows - numbers.Max()) switch
            {
                (0, > 0) => 0,
                (> 0, 0) => 1,
                _ => null,
            };
    }

    private void RequireAllFound(NodeIds graphIds, NodeIds tableIds, int[] rows)
    {
        int[] unknown = [.. Enumerable.Range(0, rows.Length).Where(node => rows[node] < 0)];
        if (unknown is [0, 1] && edges.FirstMayBeHeader && !edges.IsUsedAfterFirst(0) && !edges.IsUsedAfterFirst(1))
        {
            warnings.Add($"{edges.Path}: took {Phrase.List([graphIds.Names[0], graphIds.Names[1]])} as the header.");
        }
        else if (unknown.Length > 0)
        {
            string[] names = [.. unknown.Select(node => graphIds.Names[node])];
            string which =
                names.Length == 1
                    ? $"the id {Phrase.Quote(names[0])} is"
                    : $"{names.Length} ids ({Phrase.List(names)}) are";
            throw InputFile.Error(
                edges.Path,
                graphIds.LineOf(unknown[0]),
                $"{which} not in {table.Path}{Hint(names, graphIds, tableIds)}"
            );
        }
    }

    private string Hint(string[] unknown, NodeIds graphIds, NodeIds tableIds)
    {
        string? Twin(Func<string, bool> matches) => tableIds.Names.FirstOrDefault(matches);
        bool FitsShiftedBy(int shift) =>
            graphIds.Names.All(id => ParseNumber(id) >= 0 && tableIds.Find($"{ParseNumber(id) + shift}") >= 0);
        double? Value(string id) =>
            double.TryParse(id, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

        return HeaderMatchesGraph() ? TransposeHint(true)
            : Twin(id => id.Trim().Equals(unknown[0].Trim(), StringComparison.OrdinalIgnoreCase)) is string cased
                ? $". It has {Phrase.Quote(cased)}: ids must match in case and spaces"
            : Value(unknown[0]) is double number && Twin(id => Value(id) == number) is string spelled
                ? $". It has {Phrase.Quote(spelled)}: ids are text, so zeros and decimals must match"
            : unknown.Concat(tableIds.Names).Any(id => id.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
                ? ". One file writes accents as separate characters; save both in Unicode form NFC"
            : FitsShiftedBy(1)
                ? ". The graph seems to be numbered from 0 and the table from 1; --by-position joins them in order"
            : FitsShiftedBy(-1)
                ? ". The graph seems to be numbered from 1 and the table from 0; --by-position joins them in order"
            : unknown.Length == graphIds.Count
                ? $", whose ids are {Phrase.List(tableIds.Names)}. Name another column with --id-column, or join in order with --by-position"
            : "";
    }

    private bool HeaderMatchesGraph() =>
        edges.Ids is NodeIds ids && 2 * table.Values.Names.Count(name => ids.Find(name) >= 0) > ids.Count;

    private static string TransposeHint(bool applies) =>
        applies ? ". Its columns match the graph's nodes, so try --transpose" : "";
}
