using CsCheck;
using Gfl.Cli.Commands;

namespace Gfl.Tests;

/// <summary>A random table, graph and places, and the many ways in which people would write them.</summary>
internal sealed class RandomStudy
{
    private static readonly string[] Syllables = ["ash", "Bur", "co", "den", "El", "ford", "glen", "Hü", "ton", "wick"];

    private readonly PCG random;
    private readonly int nodes;
    private readonly string idName;
    private bool leadsWithWords;

    public RandomStudy(PCG random)
    {
        this.random = random;
        nodes = random.Pick(9, 12, 30, 70, 200) + random.Below(5);
        Ids = DrawIds();
        idName = random.Pick("node", "id", "GEOID", "county", "");
        var style = random.Below(5);
        var columns = 1 + random.Below(6);
        Values = [.. Nodes.Select(_ => Enumerable.Range(0, columns).Select(_ => DrawValue(style)).ToArray())];

        // A ring, so that a numbered edge list shows where its numbers start, or else with islands.
        var ring = Ids is null || random.Coin() ? Nodes.Select(node => (node, (node + 1) % nodes)) : [];
        Edges = random.Shuffled(ring.Concat(Nodes.Select(_ => (random.Below(nodes), random.Below(nodes)))));
        Points = [.. Nodes.Select(_ => new[] { random.Below(1_700_000) / 1e4, random.Below(800_000) / 1e4 })];
    }

    /// <summary>Null if the table has none.</summary>
    public string[]? Ids { get; }

    public double[][] Values { get; }

    public (int Source, int Target)[] Edges { get; }

    public double[][] Points { get; }

    /// <summary>The flags that say all that was left open in the files written so far.</summary>
    public List<string> Flags { get; } = [];

    private IEnumerable<int> Nodes => Enumerable.Range(0, nodes);

    public string Table()
    {
        var hasHeader = random.Below(3) > 0;
        Func<int, string> name = random.Pick<Func<int, string>>(
            column => $"v{column}",
            column => $"rate {column}",
            column => $"{1990 + (column * column)}"
        );
        string[] header = [.. Values[0].Select((_, column) => name(column))];
        var idColumn = hasHeader && idName != "" && random.Coin() ? random.Below(header.Length + 1) : 0;
        leadsWithWords = idColumn == 0 && Ids?[0].Any(char.IsLetter) == true;
        Flags.AddRange([
            "--header",
            hasHeader ? "yes" : "no",
            "--id-column",
            Ids is null ? "none"
            : hasHeader ? idName
            : "V1",
        ]);

        // A lone column with decimal commas is two columns of whole numbers to any reader.
        var dialect = new Dialect(random, allowsComma: Ids is not null || header.Length > 1);
        Flags.AddRange(["--decimal", dialect.HasComma ? "comma" : "point"]);
        var rows = Nodes.Select(node => With(Ids?[node], idColumn, Values[node].Select(dialect.Number)));
        return dialect.Write(hasHeader ? rows.Prepend(With(Ids is null ? null : idName, idColumn, header)) : rows);
    }

    /// <summary>What a graph without ids calls the first row.</summary>
    public int FirstNumber { get; private set; }

    public (string Name, string Text) Graph()
    {
        var first = random.Below(2);
        FirstNumber = first;
        string Name(int node) => Ids?[node] ?? $"{node + first}";
        var dialect = new Dialect(random);
        string[][] pairs = [.. Edges.Select(edge => new[] { Name(edge.Source), Name(edge.Target) })];
        var order = Ids is null ? [.. Nodes] : random.Shuffled(Nodes);
        switch (random.Below(5))
        {
            case 0:
                return ("g.csv", dialect.Write([pairs.Select(pair => pair[0]), pairs.Select(pair => pair[1])]));
            case 1:
                return ("g.edgelist", string.Concat(pairs.Select(pair => $"{pair[0]}\t{pair[1]}\t{{'weight': 1}}\n")));
            case 2:
                var (key, place) = (
                    random.Pick("label", "name"),
                    order.Index().ToDictionary(n => n.Item, n => n.Index)
                );
                var listed = order.Select(node => $"node [ id {place[node]} {key} \"{Name(node)}\" ]\n");
                var linked = Edges.Select(edge =>
                    $"edge [ source {place[edge.Source]} target {place[edge.Target]} ]\n"
                );
                return ("g.gml", $"graph [\n{string.Concat(listed)}{string.Concat(linked)}]");
            default:
                var header = random.Pick<string[]?>(null, ["source", "target"], ["left", "right"]);
                return ("g.csv", dialect.Write(header is null ? pairs : pairs.Prepend(header)));
        }
    }

    public (string Name, string Text) Coordinates()
    {
        // Only words in the first column can be known for ids without a match in another file.
        var hasIds = Ids is not null && (!leadsWithWords || random.Below(4) > 0);
        List<(string? Id, double[] Point)> coordinates =
        [
            .. Nodes.Select(node => (hasIds ? Ids![node] : null, Points[node])),
        ];
        if (hasIds)
        {
            // NodeCoordinates that the table lacks, at times far more than it has.
            var strangers = Enumerable.Range(0, random.Pick(0, 0, 3, 300));
            coordinates.AddRange(strangers.Select(extra => ((string?)Stranger(extra), new[] { extra / 7.0, 1.5 })));
            coordinates = [.. random.Shuffled(coordinates)];
        }

        var key = random.Pick(idName == "" ? "id" : idName, "name", "FIPS");
        if (random.Below(3) == 0)
        {
            var features = coordinates.Select(
                (place, row) =>
                    $$$"""
                        {"type":"Feature","properties":{"rank":{{{row % 7}}}{{{(
                            hasIds ? $",\"{key}\":\"{place.Id}\"" : ""
                        )}}}},
                         "geometry":{"type":"Point","coordinates":[{{{place.Point[0]}}},{{{place.Point[1]}}}]}}
                        """
            );
            return ("p.geojson", $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}""");
        }

        var axes = random.Pick<string[]?>(null, ["x", "y"], ["lon", "lat"], ["center_x", "center_y"], ["a", "b"]);
        var isSwapped = axes is not (null or ["a", "b"]) && random.Coin();
        IEnumerable<T> Ordered<T>(IEnumerable<T> pair) => isSwapped ? pair.Reverse() : pair;
        Flags.AddRange(["--coordinate-header", axes is null ? "no" : "yes"]);

        var dialect = new Dialect(random) { Groups = false };
        var rows = coordinates.Select(place => With(place.Id, 0, Ordered(place.Point).Select(dialect.Number)));
        return (
            "p.csv",
            dialect.Write(axes is null ? rows : rows.Prepend(With(hasIds ? key : null, 0, Ordered(axes))))
        );
    }

    private static IEnumerable<string> With(string? id, int column, IEnumerable<string> cells) =>
        id is null ? cells : [.. cells.Take(column), id, .. cells.Skip(column)];

    private string Stranger(int extra) => Ids!.All(id => id.All(char.IsDigit)) ? $"{100_000 + extra}" : $"Other{extra}";

    private string[]? DrawIds()
    {
        var numbers = random.Shuffled(Enumerable.Range(0, 1000)).Take(nodes);
        var first = random.Below(2);
        return random.Below(7) switch
        {
            0 => [.. numbers.Select(number => string.Concat($"{number:D3}".Select(digit => Syllables[digit - '0'])))],
            1 => [.. numbers.Select(number => $"s{number:D2}")],
            2 => [.. numbers.Select(number => $"{1001 + (7 * number):D5}")],
            3 => [.. numbers.Select(number => $"{20_001 + (2 * number)}")],
            4 => [.. random.Shuffled(Nodes).Select(node => $"{node + first}")],
            _ => null,
        };
    }

    private double DrawValue(int style) =>
        style switch
        {
            0 => random.Below(6),
            1 => random.Below(3) == 0 ? random.Below(1000) : random.Below(90_000),
            2 => (1000 + random.Below(90_000)) / 1000.0,
            3 when random.Below(12) == 0 => double.NaN,
            _ => (random.Below(20_000) - 10_000) / 100.0,
        };

    private sealed class Dialect
    {
        private readonly string separator;
        private readonly string newline;

        public Dialect(PCG random, bool allowsComma = true)
        {
            separator = random.Pick(",", ";", "\t", "|", " ");
            newline = random.Pick("\n", "\r\n");
            HasComma = allowsComma && separator == ";" && random.Coin();
            Groups = HasComma && random.Coin();
        }

        public bool HasComma { get; }

        public bool Groups { get; init; }

        public string Number(double value)
        {
            var plain =
                double.IsNaN(value) ? "NA"
                : Groups ? $"{value:#,0.####}"
                : $"{value}";
            return HasComma ? plain.Replace(',', '_').Replace('.', ',').Replace('_', '.') : plain;
        }

        public string Write(IEnumerable<IEnumerable<string>> rows) =>
            string.Concat(rows.Select(cells => string.Join(separator, cells.Select(Quoted)) + newline));

        private string Quoted(string cell) =>
            cell.Contains(' ') || (cell == "" && separator == " ") ? $"\"{cell}\"" : cell;
    }
}
