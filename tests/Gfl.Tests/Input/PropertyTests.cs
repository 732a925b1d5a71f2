using System.IO.Compression;
using System.Text;
using CsCheck;
using Gfl.IO.Spatial;
using Gfl.IO.Tables;
using Gfl.IO.Text;

namespace Gfl.Tests;

public class PropertyTests : InputWorkspace
{
    private static readonly string[] AwkwardIds =
    [
        "01001",
        "New York",
        "Kern County, CA",
        "Zürich",
        "say \"hi\"",
        "a;b",
        "<script>",
        "NA",
        "#tag",
        "x|y",
        "1e5",
    ];
    private static readonly string[] Separators = [",", ";", "\t", "|", " ", "  \t"];

    [Fact]
    public void DecimalsOfAnyLengthReadAsTheRuntimeReadsThem() => Seeds.For(20_000, random =>
        {
            string digits = string.Concat(Enumerable.Range(0, 1 + (int)random.Next(19)).Select(_ => random.Next(10)));
            string cell =
                (random.Coin() ? "-" : "")
                + (random.Coin() ? digits : digits.Insert((int)random.Next((uint)digits.Length), "."));
            Assert.True(new NumberReader(null).TryRead(cell, out double value));
            Assert.Equal(double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture), value);
        });

    [Fact]
    public void TablesAndEdgeListsReadBackInEveryDialect() => Seeds.For(500, random =>
        {
            var (ids, values, edges) = Draw(random, AwkwardIds);
            var separator = Separators[random.Next(6)];
            bool decimalComma = separator == ";" && random.Coin(),
                quoteAll = random.Coin();
            string Text(string cell) =>
                quoteAll || cell.Any(",;|\" #".Contains) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
            string Number(double value) =>
                double.IsNaN(value) ? "NA"
                : decimalComma ? $"{value}".Replace('.', ',')
                : $"{value}";
            string[] table =
            [
                string.Join(separator, values[0].Select((_, column) => Text($"v{column}")).Prepend(Text("node"))),
                .. ids.Select((id, row) => string.Join(separator, values[row].Select(Number).Prepend(Text(id)))),
            ];
            string[] list =
            [
                .. random.Coin() ? [$"source{separator}target"] : (string[])[],
                .. edges.Select(edge => Text(ids[edge.Source]) + separator + Text(ids[edge.Target])),
            ];
            Assert.Equal(
                Expected(ids, values, edges),
                Show(Load("--attributes", Save(random, "t", table), "--graph", Save(random, "e", list)))
            );
        });

    [Fact]
    public void GraphsReadBackInEveryFormat() => Seeds.For(300, random =>
        {
            var (ids, values, edges) = Draw(random, []);
            var graph = edges.ToGraph(ids.Length);
            var nodes = Enumerable.Range(0, ids.Length).ToArray();
            int[] Around(int node) =>
                [.. Enumerable.Range(0, graph.Degree(node)).Select(index => graph.Neighbour(node, index))];
            string Ones(int node) => string.Join(',', nodes.Select(other => Around(node).Contains(other) ? 1 : 0));
            (string Name, string[] Lines)[] forms =
            [
                (
                    "g.gal",
                    [
                        $"{ids.Length}",
                        .. nodes.SelectMany(node =>
                            new[]
                            {
                                $"{ids[node]} {graph.Degree(node)}",
                                string.Join(' ', Around(node).Select(other => ids[other])),
                            }
                        ),
                    ]
                ),
                (
                    "g.gwt",
                    [
                        $"0 {ids.Length} layer node",
                        .. edges.Select(edge => $"{ids[edge.Source]} {ids[edge.Target]} 12.5"),
                    ]
                ),
                (
                    "g.mtx",
                    [
                        "%%MatrixMarket matrix coordinate pattern general",
                        $"{ids.Length} {ids.Length} {edges.Length}",
                        .. edges.Select(edge => $"{edge.Source + 1} {edge.Target + 1}"),
                    ]
                ),
                (
                    "g.gml",
                    [
                        "graph [",
                        .. nodes.Select(node => $"node [ id {node} label \"{ids[node]}\" ]"),
                        .. edges.Select(edge => $"edge [ source {edge.Source} target {edge.Target} ]"),
                        "]",
                    ]
                ),
                (
                    "g.graphml",
                    [
                        "<graphml><graph>",
                        .. ids.Select(id => $"<node id='{id}'/>"),
                        .. edges.Select(edge => $"<edge source='{ids[edge.Source]}' target='{ids[edge.Target]}'/>"),
                        "</graph></graphml>",
                    ]
                ),
                ("bare.csv", [.. nodes.Select(Ones)]),
                ("above.csv", [string.Join(',', ids), .. nodes.Select(Ones)]),
                ("beside.csv", [.. nodes.Select(node => $"{ids[node]},{Ones(node)}")]),
                ("both.csv", [$",{string.Join(',', ids)}", .. nodes.Select(node => $"{ids[node]},{Ones(node)}")]),
            ];
            Write(
                "t.csv",
                string.Join(
                    '\n',
                    ids.Select((id, row) => $"{id},{string.Join(',', values[row])}")
                        .Prepend($"node,{string.Join(',', ColumnNames.Numbered(values[0].Length))}")
                )
            );
            Assert.All(forms, form =>
                Assert.Equal(
                    Expected(ids, values, edges),
                    Show(Load("--attributes @t.csv --graph", Write(form.Name, string.Join('\n', form.Lines))))
                )
            );
        });

    [Theory]
    [InlineData("t.csv", "--graph @e.csv --attributes")]
    [InlineData("e.csv", "--attributes @t.csv --graph")]
    [InlineData("m.csv", "--attributes @t.csv --graph")]
    [InlineData("t.csv", "--attributes @t.csv --coordinates")]
    [InlineData("g.gal", "--attributes @t.csv --graph")]
    [InlineData("g.gwt", "--attributes @t.csv --graph")]
    [InlineData("g.gml", "--attributes")]
    [InlineData("g.graphml", "--attributes")]
    [InlineData("g.geojson", "--attributes")]
    [InlineData("symmetric.mtx", "--attributes @t.csv --graph")]
    [InlineData("array.mtx", "--graph @e.csv --attributes")]
    [InlineData("rows.npy", "--coordinates @t.csv --attributes")]
    [InlineData("csr.npz", "--coordinates @t.csv --attributes")]
    [InlineData("dense.npz", "--attributes")]
    [InlineData("pyg.npz", "--attributes")]
    [InlineData("edges.npy", "--attributes @t.csv --graph")]
    [InlineData("nx.txt", "--attributes @t.csv --graph")]
    [InlineData("squares.zip", "--attributes")]
    [InlineData("tenx.h5", "--graph @e.csv --attributes")]
    public void DamagedFilesGiveAResultOrAnInputError(string name, string flags)
    {
        (string, string)[] texts =
        [
            ("t.csv", FormatTests.Table),
            ("e.csv", FormatTests.Edges),
            ("m.csv", ",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n"),
            ("nx.txt", "a b {}\nb c {'weight': 2}\n"),
            ("g.gal", FormatTests.Gal),
            ("g.gwt", FormatTests.Gwt),
            ("g.gml", FormatTests.Gml),
            ("g.graphml", FormatTests.GraphMl),
            ("g.geojson", FormatTests.GeoJson),
        ];
        Array.ForEach(texts, file => Write(file.Item1, file.Item2));
        var original = File.ReadAllBytes(File.Exists(At(name)) ? At(name) : Fixture(name));
        var refusals = 0;
        Seeds.For(600, random =>
        {
            File.WriteAllBytes(At($"damaged-{name}"), Damage(original, random));
            var error = Record.Exception(() => Load(flags, At($"damaged-{name}")));
            Assert.True(error is null or InputException, error?.ToString());
            refusals += error is null ? 0 : 1;
        });
        Assert.InRange(refusals, 100, 600);
    }

    [Fact]
    public void TheTreeFindsTheSameDistancesAsBruteForceEvenAmongTwins() => Seeds.For(100, random =>
        {
            int dimensions = 1 + (int)random.Next(3),
                count = 8 + (int)random.Next(200);
            double[] coordinates = [.. Enumerable.Range(0, count * dimensions).Select(_ => (double)random.Next(7))];
            double Distance(int a, int b) =>
                Enumerable
                    .Range(0, dimensions)
                    .Sum(axis =>
                        Math.Pow(coordinates[(a * dimensions) + axis] - coordinates[(b * dimensions) + axis], 2)
                    );
            var tree = new KdTree(coordinates, dimensions, Enumerable.Range(0, count), new ParallelOptions());
            var all = new int[6 * count];
            tree.FindNearest(6, all);
            foreach (var (point, found) in tree.Points.ToArray().Zip(all.Chunk(6)))
            {
                Assert.Equal(7, found.Append(point).Distinct().Count());
                Assert.Equal(
                    Enumerable
                        .Range(0, count)
                        .Where(other => other != point)
                        .Select(other => Distance(point, other))
                        .Order()
                        .Take(6),
                    found.Select(other => Distance(point, other))
                );
            }
        });

    private static (string[] Ids, double[][] Values, (int Source, int Target)[] Edges) Draw(
        PCG random,
        string[] firstIds
    )
    {
        int nodes = 4 + (int)random.Next(90),
            columns = 1 + (int)random.Next(5);
        string[] ids =
        [
            .. Enumerable
                .Range(0, nodes)
                .Select(node => node < firstIds.Length && random.Coin() ? firstIds[node] : $"n{node}"),
        ];
        var values = Gen.Int[-9999, 9999]
            .Select(hundredths => hundredths % 17 == 0 ? double.NaN : hundredths / 100.0)
            .Array[columns]
            .Array[nodes]
            .Generate(random, null, out _);
        return (
            ids,
            values,
            Gen.Select(Gen.Int[0, nodes - 1], Gen.Int[0, nodes - 1]).Array[1, 3 * nodes].Generate(random, null, out _)
        );
    }

    private static string Expected(string[] ids, double[][] values, (int, int)[] edges) =>
        Show(
            new(
                ids,
                edges.ToGraph(ids.Length),
                "",
                new("", AttributeTable.FromRows([.. values.SelectMany(row => row)], values[0].Length))
            )
        );

    private static byte[] Damage(byte[] original, PCG random)
    {
        List<byte> bytes = [.. original];
        for (var edits = 1 + random.Next(4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = (int)random.Next((uint)bytes.Count);
            var junk = random.Coin() ? (byte)random.Next(256) : "\"\n\r,; \t#%[]-9e."u8[(int)random.Next(15)];
            switch (random.Next(5))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, Math.Min(bytes.Count - at, 1 + (int)random.Next(12)));
                    break;
                case 2:
                    bytes.InsertRange(at, Enumerable.Repeat(junk, 1 + (int)random.Next(12)));
                    break;
                default:
                    bytes[at] = junk;
                    break;
            }
        }

        return [.. bytes];
    }

    private string Save(PCG random, string name, string[] lines)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
            Encoding.Latin1,
        ];
        var newline =
            random.Coin() ? "\n"
            : random.Coin() ? "\r\n"
            : "\r";
        var noisy = lines.SelectMany(line =>
            random.Next(20) switch
            {
                0 => ["", line],
                1 => [line, "# a remark, with a comma"],
                _ => new[] { line },
            }
        );
        using var file = File.Create(At(name));
        using var writer = new StreamWriter(
            random.Coin() ? file : new GZipStream(file, CompressionMode.Compress),
            encodings[random.Next(6)]
        );
        writer.Write(
            (random.Coin() ? $"# exported{newline}" : "") + string.Join(newline, noisy) + (random.Coin() ? newline : "")
        );
        return At(name);
    }
}
