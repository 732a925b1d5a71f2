using PuppeteerSharp.Input;

namespace Gfl.Tests;

/// <summary>What a reader sees and does in a real browser.</summary>
public class ReportPageTests : Workspace
{
    private const string Hostile = "</script><img src=x onerror=document.title='run'>";
    private const string Blue = "#0072B2";
    private const string Orange = "#E69F00";
    private const string Highest = "rgb(253,231,37)";
    private const int Side = 30;
    private const int Nodes = Side * Side;

    [SkippableFact]
    public async Task TheMapAnswersThePointerAndUsersTextStaysText()
    {
        Write(
            "s.geojson",
            FormatTests.GeoJson.Replace("\"a\"", $"\"{Hostile}\"").Replace("\"v\"", $"\"{Hostile}!\":1,\"{Hostile}\"")
        );
        Gfl("fit --attributes @s.geojson --k 2 --out @out").Succeeded();
        await using var report = await Open();

        // The first square is the lower left one.
        var box = await (await report.Page.QuerySelectorAsync("#map canvas")).BoundingBoxAsync();
        await report.Page.Mouse.MoveAsync(box.X + (box.Width * 0.35m), box.Y + (box.Height * 0.7m));
        Assert.StartsWith(Hostile, await report.Text("#tip"));
        Assert.Contains(Hostile, await report.Text("#clusters"));
        Assert.Contains(Hostile[..20], await report.Text("#notes"));
        Assert.StartsWith("gfl fit --attributes", await report.Text("#command"));

        Assert.Contains(Orange, (await report.Save("#latent")).Fills);
        await report.Page.ClickAsync("#legend button");
        Assert.Equal([Blue], (await report.Save("#latent")).Fills.Intersect([Blue, Orange]));

        await report.Page.ClickAsync("#clusters button");
        Assert.Equal($"Map: {Hostile}", await report.Text("#map figcaption span"));
        Assert.Contains((await report.Save("#map")).Words, words => words.StartsWith(Hostile[..20]));
        Assert.Contains((await report.Save("#heat")).Words, words => words.StartsWith(Hostile[..20]));
        await report.Page.ClickAsync("#map [title='Save as PNG']");
        await report.Page.WaitForExpressionAsync("saved.length > 0");
        Assert.Equal("image/png", await report.Page.EvaluateExpressionAsync<string>("saved[0].type"));
        Assert.Equal("Gfl report", await report.Page.GetTitleAsync());
    }

    [SkippableFact]
    public async Task ANumberLiesWellInsideTheLargestPieceOfItsCluster()
    {
        FitRings("--k 3");
        await using var report = await Open();
        var map = await report.Save("#map");
        Dot[] dots = map.Dots[..Nodes];
        double spacing = dots[1].X - dots[0].X;
        int[] clusters = Clusters("clusters.csv", column: 1);

        Assert.All([0, 1, 2], cluster =>
        {
            var number = map.PlaceOf($"{cluster}");
            int[] near = [.. Enumerable.Range(0, Nodes).Where(node => dots[node].DistanceTo(number) < 2.2 * spacing)];
            Assert.InRange(near.Length, 12, 20);
            Assert.All(near, node => Assert.Equal((cluster, false), (clusters[node], IsInPatch(node))));
        });
    }

    [SkippableFact]
    public async Task TheMapIsColouredByAClickedMarkerOrByConfidence()
    {
        FitRings("--k 3");
        await using var report = await Open();
        int middle = Clusters("clusters.csv", column: 1)[(Nodes + Side) / 2];
        string row = $"#clusters tr:nth-child({middle + 2})";
        Assert.Equal(
            ["Cluster", "Nodes", "Stability", "Raised", "Lowered"],
            await report.Texts("#clusters tr:first-child th")
        );
        Assert.Equal(["inner"], await report.Texts($"{row} td:nth-child(4) button"));
        Assert.Equal(["between", "outer"], (await report.Texts($"{row} td:nth-child(5) button")).Order());

        await report.Page.ClickAsync($"{row} button");
        Dot[] dots = (await report.Save("#map")).Dots[..Nodes];
        Assert.Equal(
            [0],
            Enumerable.Range(0, Nodes).Where(node => dots[node].Fill == Highest).Select(RingOf).Distinct()
        );

        await report.Page.SelectAsync("#colouring", "Confidence (%)");
        Assert.Contains("Confidence (%)", (await report.Save("#map")).Words);
        Assert.All((await report.Save("#map")).Dots[..Nodes], dot => Assert.Equal(Highest, dot.Fill));
    }

    [SkippableFact]
    public async Task TheSliderShowsTheLevelsAndTheFullClusteringsOfAList()
    {
        FitRings("--k 3,14");
        await using var report = await Open();
        async Task AssertShows(string name, int[] clusters)
        {
            Assert.Equal(name, await report.Text("#level-name"));
            var sizes = clusters.CountBy(cluster => cluster).OrderBy(size => size.Key);
            Assert.Equal(
                sizes.Select(size => $"{size.Key} ({size.Value})"),
                (await report.Texts("#legend button")).Select(text => text[1..])
            );
        }

        await report.Page.FocusAsync("#level");
        await report.Page.Keyboard.PressAsync("ArrowLeft");
        await AssertShows("2, merged from the fit", Clusters("levels.csv", column: 1));
        Assert.Equal(2, (await report.Save("#map")).Dots[..Nodes].DistinctBy(dot => dot.Fill).Count());

        await report.Page.Keyboard.PressAsync("End");
        int[] full = Clusters("clusterings.csv", column: 2);
        await AssertShows("14, a full clustering", full);
        await report.Page.HoverAsync("#map canvas");
        string[] tip = (await report.Text("#tip")).Split(" · cluster ");
        Assert.Equal($"{full[int.Parse(tip[0][1..])]}", tip[1]);
    }

    [SkippableFact]
    public async Task AMapIsZoomedDraggedAndFlipped()
    {
        FitRings("--k 3");
        await using var report = await Open();
        Dot[] whole = (await report.Save("#map")).Dots;
        Assert.True(whole[0].Y > whole[Side].Y, "On a map, y runs upwards");

        await report.Page.ClickAsync("#map [title='Zoom in']");
        var zoomed = await report.Save("#map");
        Assert.Equal(2 * (whole[1].X - whole[0].X), zoomed.Dots[1].X - zoomed.Dots[0].X, tolerance: 0.4);

        await report.Page.Mouse.MoveAsync(500, 500);
        await report.Page.Mouse.DownAsync();
        await report.Page.Mouse.MoveAsync(560, 500, new MoveOptions { Steps = 3 });
        await report.Page.Mouse.UpAsync();
        Assert.Equal(zoomed.PlaceOf("2").X + 60, (await report.Save("#map")).PlaceOf("2").X, tolerance: 1);

        await report.Page.ClickAsync("#map [title='Show the whole map']");
        Assert.Equal(whole, (await report.Save("#map")).Dots);
        await report.Page.ClickAsync("#map [title='Mirror top and bottom']");
        Assert.Equal(whole[0].Y, (await report.Save("#map")).Dots[Nodes - Side].Y, tolerance: 0.2);
    }

    [SkippableFact]
    public async Task TissueIsDrawnOverItsImageWithYDownwards()
    {
        new SpaceRangerFolder(At("outs")).WithImage("lowres", scale: 0.5);
        Gfl("fit --attributes @outs --k 2 --out @out").Succeeded();
        await using var report = await Open();
        var map = await report.Save("#map");
        Assert.True(map.Dots[0].Y < map.Dots[SpaceRangerFolder.Side].Y);
        Assert.True(map.HasImage);

        // With the spots made clear, the canvas shows the image where each of them is.
        await report.Page.FocusAsync("#opacity");
        await report.Page.Keyboard.PressAsync("Home");
        foreach (int spot in SpaceRangerFolder.Corners)
        {
            int[] pixel = await report.Page.EvaluateFunctionAsync<int[]>(
                "(x, y) => [...document.querySelector('#map canvas').getContext('2d')"
                    + ".getImageData(2 * x, 2 * y, 1, 1).data]",
                map.Dots[spot].X,
                map.Dots[spot].Y
            );
            Assert.Equal(SpaceRangerFolder.ColourUnder(spot), pixel[..3].Select(value => value > 127));
        }

        await report.Page.ClickAsync("#image");
        Assert.False((await report.Save("#map")).HasImage);
    }

    [SkippableFact]
    public async Task WarningsComeFirstTicksAreRoundAndRegionsHaveNoStability()
    {
        FitRings("--k 3 --contiguous --layer unused");
        await using var report = await Open();

        string[] headings = await report.Texts("section:not([hidden]) > h2, body > h2");
        Assert.Equal("The result may be wrong", headings[0]);
        Assert.Equal(["Notes", "Choices and convergence", "To reproduce"], headings[^3..]);
        Assert.Contains((string)Json("out/summary.json")["warnings"]![0]!, await report.Text("#warnings"));
        Assert.DoesNotContain("Stability", await report.Text("body > table") + await report.Text("#markers-note"));

        string[] ticks = [.. (await report.Save("#latent")).Words.Where(words => !words.StartsWith("mu"))];
        Assert.InRange(ticks.Length, 4, 14);
        Assert.All(ticks, tick => Assert.Matches(@"^-?(\d0*|\d+\.5|\d[05]|0\.\d)$", tick));

        var lambda = await report.Save("#choices");
        Assert.Contains(lambda.Words, words => words.Contains("the line marks"));
        Assert.Empty(await report.Texts("#series figure"));
    }

    [SkippableFact]
    public async Task EachSampleHasAMapAndItsShareOfEachCluster()
    {
        Gfl("simulate grid --nodes 144 --features 6 --separation 4 --seed 1 --out @a").Succeeded();
        Gfl("simulate grid --nodes 196 --features 6 --separation 4 --seed 2 --out @b").Succeeded();
        const string Samples =
            "--attributes @a/attributes.csv --graph @a/edges.csv --attributes @b/attributes.csv --graph @b/edges.csv";
        Gfl($"fit {Samples} --k 4 --out @out").Succeeded();
        await using var report = await Open();

        Assert.Equal(["a", "b"], await report.Texts("#map figcaption span"));
        int[] clusters = Clusters("clusters.csv", column: 1);
        double ShareOfFirst(int cluster) => 100.0 * clusters.AsSpan(..144).Count(cluster) / clusters.Count(cluster);
        string[] shares = ["42.4%", .. Enumerable.Range(0, 4).Select(cluster => $"{ShareOfFirst(cluster):F1}%")];
        string[] shown = await report.Texts("#shares tr:nth-of-type(2) td");
        Assert.Equal(shares, shown);
        Assert.Contains("b", (await report.Save("#composition")).Words);
        Assert.Contains("t1", (await report.Save("#series")).Words);
    }

    [SkippableTheory]
    [InlineData("--k 1 --latent-dim 1")]
    [InlineData("--k 70")]
    [InlineData("--k 2..4 --preset paper --samples 4 --iterations 2 --lambda 0.1,1")]
    public async Task UnusualFitsAreDrawnWhole(string flags)
    {
        FitRings(flags);
        await using var report = await Open();
        int k = (int)Json("out/summary.json")["k"]!;
        Assert.Equal(k, (await report.Texts("#legend button")).Length);
        Assert.DoesNotMatch(
            "NaN|undefined|Infinity",
            await report.Page.EvaluateExpressionAsync<string>("document.body.innerText")
        );
        Assert.DoesNotContain((await report.Save("#latent")).Words, words => words.Contains("NaN"));
    }

    [SkippableFact]
    public async Task AHundredThousandNodesAreAllDrawnInUnderFiveMegabytes()
    {
        Gfl("simulate grid --nodes 100000 --features 60 --separation 2 --out @in").Succeeded();
        Gfl("fit --graph @in/edges.csv --attributes @in/attributes.csv --k 12 --lambda 0.25 --out @out").Succeeded();
        Assert.InRange(new FileInfo(At("out/report.html")).Length, 1_000_000, 5_000_000);
        Assert.Equal(100_000, Report()["ids"]!.AsArray().Count);
        await using var report = await Open();
        await report.Page.HoverAsync("#map canvas");
        Assert.Matches(@"^\d+ · cluster \d", await report.Text("#tip"));
    }

    /// <summary>A patch in a corner is like the middle, so that one cluster has two pieces.</summary>
    private static bool IsInPatch(int node) => node % Side < 3 && node / Side < 3;

    /// <summary>Nested rings, whose centroids all lie in the innermost.</summary>
    private static int RingOf(int node)
    {
        double radius = double.Hypot((node % Side) - 14.5, (node / Side) - 14.5);
        return IsInPatch(node) ? 0 : Math.Min(2, (int)(radius / 6.5));
    }

    private void FitRings(string flags)
    {
        var random = new Random(1);
        string Cells(int node) =>
            string.Join(',', Enumerable.Range(0, 3).Select(ring => (ring == RingOf(node) ? 100 : 0) + random.Next(20)));
        IEnumerable<string> rows = Enumerable
            .Range(0, Nodes)
            .Select(node => $"n{node},{node % Side},{node / Side},{Cells(node)}");
        File.WriteAllLines(At("rings.csv"), ["node,x,y,inner,between,outer", .. rows]);
        Gfl($"fit --attributes @rings.csv --coordinate-columns x,y {flags} --out @out").Succeeded();
    }

    private int[] Clusters(string file, int column) =>
        [.. File.ReadLines(At($"out/{file}")).Skip(1).Select(line => int.Parse(line.Split(',')[column]))];

    private Task<ReportPage> Open() => ReportPage.Open(At("out/report.html"));
}
