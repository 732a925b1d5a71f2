using PuppeteerSharp;

namespace Gfl.Tests;

public class ReportTests : Workspace
{
    private const string Hostile = "</script><img src=x onerror=document.title='run'>";

    private readonly List<string> problems = [];

    [SkippableFact]
    public async Task TheMapAnswersThePointerAndUsersTextStaysText()
    {
        Write(
            "s.geojson",
            FormatTests.GeoJson.Replace("\"a\"", $"\"{Hostile}\"").Replace("\"v\"", $"\"w\":1,\"{Hostile}\"")
        );
        Gfl("fit --attributes @s.geojson --k 2 --out @out").Succeeded();
        await using var browser = await Launch();
        var page = await Open(browser);

        // The first square is the lower left one.
        var box = await (await page.QuerySelectorAsync("#map canvas")).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width * 0.4m), box.Y + (box.Height * 0.7m));
        Assert.StartsWith(
            Hostile,
            await page.EvaluateExpressionAsync<string>("document.getElementById('tip').textContent")
        );
        Assert.Contains(
            Hostile,
            await page.EvaluateExpressionAsync<string>("document.getElementById('clusters').textContent")
        );
        Assert.StartsWith(
            "gfl fit --attributes",
            await page.EvaluateExpressionAsync<string>("document.getElementById('command').textContent")
        );

        await page.EvaluateExpressionAsync("window.saved = []; download = blob => saved.push(blob)");
        async Task<string> Svg(string figure)
        {
            await page.ClickAsync($"{figure} button:last-child");
            return await page.EvaluateExpressionAsync<string>("saved.pop().text()");
        }

        Assert.Contains("#E69F00", await Svg("#map"));
        await page.ClickAsync("#legend button");
        var isolated = await Svg("#map");
        Assert.True(isolated.Contains("#0072B2") && !isolated.Contains("#E69F00"));
        Assert.Contains(Hostile[..14], System.Xml.Linq.XDocument.Parse(await Svg("#profiles")).Root!.Value);
        await page.ClickAsync("#map button");
        await page.WaitForExpressionAsync("saved.length > 0");
        Assert.Equal("image/png", await page.EvaluateExpressionAsync<string>("saved[0].type"));
        Assert.Equal("Gfl report", await page.GetTitleAsync());
        Assert.Empty(problems);
    }

    [SkippableFact]
    public async Task EachSampleHasAMapAndTheSliderRecoloursThem()
    {
        Gfl("simulate grid --nodes 144 --features 6 --separation 4 --seed 1 --out @a").Succeeded();
        Gfl("simulate grid --nodes 196 --features 6 --separation 4 --seed 2 --out @b").Succeeded();
        Gfl(
                "fit --attributes @a/attributes.csv --graph @a/edges.csv --attributes @b/attributes.csv --graph @b/edges.csv --k 4 --out @out"
            )
            .Succeeded();
        await using var browser = await Launch();
        var page = await Open(browser);
        Task<int> Count(string selector) =>
            page.EvaluateExpressionAsync<int>($"document.querySelectorAll('{selector}').length");
        Task<string> SecondMap() =>
            page.EvaluateExpressionAsync<string>("document.querySelectorAll('#map canvas')[1].toDataURL()");

        Assert.Equal((2, 4), (await Count("#map canvas"), await Count("#legend button")));
        Assert.InRange(await Count("#heat td"), 5 * 4, 6 * 4);
        string fitted = await SecondMap();
        await page.FocusAsync("#level");
        await page.Keyboard.PressAsync("ArrowLeft");
        Assert.Equal(3, await Count("#legend button"));
        Assert.NotEqual(fitted, await SecondMap());
        await page.Keyboard.PressAsync("End");
        Assert.Equal(10, await Count("#legend button"));
        Assert.Empty(problems);
    }

    [SkippableFact]
    public async Task AHundredThousandNodesAreAllDrawnInUnderTenMegabytes()
    {
        Gfl("simulate grid --nodes 100000 --features 3 --separation 6 --out @in").Succeeded();
        Gfl("fit --graph @in/edges.csv --attributes @in/attributes.csv --k 4 --lambda 0.25 --out @out").Succeeded();
        Assert.InRange(new FileInfo(At("out/report.html")).Length, 1_000_000, 10_000_000);
        await using var browser = await Launch();
        var page = await Open(browser);
        await page.HoverAsync("#map canvas");
        Assert.Matches(
            @"^\d+ · cluster \d",
            await page.EvaluateExpressionAsync<string>("document.getElementById('tip').textContent")
        );
        Assert.Equal(100_000, await page.EvaluateExpressionAsync<int>("nodes.length"));
        Assert.Empty(problems);
    }

    private static Task<IBrowser> Launch()
    {
        var chromium = Shell.Find("chromium", "chromium-browser", "google-chrome");
        Skip.If(chromium is null, "Chromium is not on the PATH");
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        return Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
                DefaultViewport = new() { Width = 1200, Height = 1000 },
                Timeout = 120_000,
            }
        );
    }

    private async Task<IPage> Open(IBrowser browser)
    {
        var (page, address) = (await browser.NewPageAsync(), new Uri(At("out/report.html")).AbsoluteUri);
        page.PageError += (_, error) => problems.Add(error.Message);
        page.Request += (_, sent) => problems.AddRange(sent.Request.Url == address ? [] : [sent.Request.Url]);
        await page.GoToAsync(address, timeout: 120_000);
        return page;
    }
}
