using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Tables;

/// <summary>
/// What all the rows of a table show before anything is decided. It follows only the columns that could be ids, and
/// those that could tell a header from a first node, so it costs little beside reading the numbers.
/// </summary>
internal sealed class ColumnScan
{
    private const int MaxProfiledColumns = 16;

    /// <summary>Large random integers never repeat, so after many rows only a few such columns are followed.</summary>
    private const int ManyRows = 4096;
    private const int MaxBareCandidates = 4;

    private readonly Func<string, KeyKind?> kindByFormat;
    private readonly List<KeyCandidate> candidates;
    private readonly List<long> lines = [];
    private readonly string[] firstCells;

    /// <summary>The columns that have had nothing but declared text and gaps, and whether they have had text.</summary>
    private readonly Dictionary<int, bool> onlyText;
    private int emptyRows;

    /// <param name="rows">Read to their end.</param>
    /// <param name="askedNames">The columns that an option or another file names as the ids.</param>
    /// <param name="kindByFormat">What the format says about a column of some name, if anything.</param>
    public ColumnScan(Rows rows, string[] askedNames, Func<string, KeyKind?> kindByFormat)
    {
        RequireRows(rows);
        this.kindByFormat = kindByFormat;
        Path = rows.Path;
        Comment = rows.HeaderComment;
        FirstLine = rows.Preview[0].Line;
        firstCells = rows.Preview[0].Cells;
        First = rows.ReadHeader();
        Below = rows.Preview;
        SecondHeader.Refuse(rows, First);
        onlyText = Enumerable.Range(0, First.Length).ToDictionary(column => column, _ => false);

        string[] names = CommentFits ? Comment : First;
        candidates = [.. First.Select((name, column) => new KeyCandidate(column, StrongestKind(name, column)))];
        Profiles = Profile(rows);
        ReadRows(rows);

        KeyKind StrongestKind(string name, int column)
        {
            bool isAsked = askedNames
                .Intersect([name, names[column], ColumnNames.Of(column)], StringComparer.OrdinalIgnoreCase)
                .Any();
            return isAsked ? KeyKind.Asked : new[] { KindOf(name, column), KindOf(names[column], column) }.Max();
        }
    }

    public string Path { get; }

    /// <summary>The first row as a header would have it.</summary>
    public string[] First { get; }

    public long FirstLine { get; }

    /// <summary>The cells of the comment above it.</summary>
    public string[] Comment { get; }

    public bool CommentFits => First.Length > 1 && Comment.Length == First.Length;

    /// <summary>Whether the first row lacks the cell above the row names, as R writes it.</summary>
    public bool IsOneCellShort => firstCells.Length < First.Length;

    /// <summary>The next few rows.</summary>
    public IReadOnlyList<PreviewRow> Below { get; }

    public int RowsBelow => lines.Count;

    /// <summary>Of some columns, those under text first.</summary>
    public ColumnProfile[] Profiles { get; }

    /// <summary>The roster if the first row is a header.</summary>
    public IdCandidates WithHeader => field ??= ToCandidates(First, hasHeader: true, areOwnNames: true);

    public static void RequireRows(Rows rows)
    {
        if (rows.Preview.Count == 0)
        {
            throw InputFile.Error(rows.Path, "there are no rows");
        }
    }

    /// <summary>The roster if the first row is a node.</summary>
    /// <param name="names">Of the columns, or null to number them.</param>
    public IdCandidates WithoutHeader(string[]? names)
    {
        if (IsOneCellShort)
        {
            throw InputFile.Error(Path, FirstLine, "the first row is one cell short, so it can only be a header");
        }

        return ToCandidates(
            names ?? ColumnNames.Numbered(First.Length),
            hasHeader: false,
            areOwnNames: names is not null
        );
    }

    private KeyKind KindOf(string name, int column) => kindByFormat(name) ?? ColumnNames.KindOf(name, column);

    /// <summary>A header is usually plain from the first rows, and then no more need be parsed.</summary>
    private ColumnProfile[] Profile(Rows rows)
    {
        IEnumerable<int> columns = rows.NamesColumns ? [] : Enumerable.Range(0, First.Length);
        return
        [
            .. columns
                .OrderByDescending(column => Cell.IsText(First[column]) && Below.Any(row => row.HasNumberAt(column)))
                .Take(MaxProfiledColumns)
                .Select(column => new ColumnProfile(column)),
        ];
    }

    private void ReadRows(Rows rows)
    {
        ColumnProfile[] followed = Profiles;
        while (rows.Read())
        {
            rows.RequireWidth(First.Length);
            lines.Add(rows.Line);
            emptyRows += rows.EmptyRowsBefore;
            AddToCandidates(rows);
            if (onlyText.Count > 0)
            {
                FollowText(rows);
            }

            foreach (ColumnProfile profile in followed)
            {
                profile.Add(rows[profile.Column]);
            }

            if (lines.Count == ManyRows)
            {
                HashSet<KeyCandidate> surplus = [.. candidates.Where(key => key.IsBareNumbers).Skip(MaxBareCandidates)];
                candidates.RemoveAll(surplus.Contains);
                bool headerIsPlain = Profiles.Any(profile =>
                    profile.IsAllNumbers && Cell.IsText(First[profile.Column])
                );
                followed = headerIsPlain ? [] : Profiles;
            }
        }
    }

    private void FollowText(Rows rows)
    {
        foreach (int column in onlyText.Keys)
        {
            if (rows[column].IsEmpty)
            {
                continue;
            }

            if (rows.IsDeclaredText(column))
            {
                onlyText[column] = true;
            }
            else
            {
                onlyText.Remove(column);
            }
        }
    }

    private void AddToCandidates(Rows rows)
    {
        int kept = 0;
        for (int index = 0; index < candidates.Count; index++)
        {
            KeyCandidate candidate = candidates[index];
            if (candidate.Add(rows[candidate.Column]))
            {
                candidates[kept++] = candidate;
            }
        }

        candidates.RemoveRange(kept, candidates.Count - kept);
    }

    private IdCandidates ToCandidates(string[] header, bool hasHeader, bool areOwnNames)
    {
        List<long> linesOfNodes = hasHeader ? lines : [FirstLine, .. lines];
        return new IdCandidates(Path, [.. candidates.Select(ToKey)], linesOfNodes.Count)
        {
            Header = header,
            HasHeader = hasHeader,
            EmptyRows = emptyRows,
            DeclaredText = [.. onlyText.Keys.Where(column => onlyText[column]).Order()],
        };

        KeyColumn ToKey(KeyCandidate candidate)
        {
            int column = candidate.Column;
            List<string> cells = hasHeader ? candidate.Cells : [firstCells[column], .. candidate.Cells];
            return new KeyColumn(header[column], KindOf(header[column], column), cells)
            {
                Column = column,
                IsDeclaredText = onlyText.GetValueOrDefault(column),
                HasOwnName = areOwnNames && header[column].Length > 0 && header[column] != ColumnNames.Of(column),
                LineOf = row => linesOfNodes[row],
            };
        }
    }
}
