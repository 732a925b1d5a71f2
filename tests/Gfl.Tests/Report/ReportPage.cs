using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PuppeteerSharp;

namespace Gfl.Tests;

/// <summary>A report in Chromium. Disposing of it fails if the page had an error or made a request.</summary>
public sealed class ReportPage(IBrowser browser, IPage page) : IAsyncDisposable
{
    private readonly List<string> problems = [];

    public IPage Page => page;

    public static async Task<ReportPage> Open(string path)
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
        var browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
                DefaultViewport = new() { Width = 1200, Height = 1000 },
                Timeout = 120_000,
            }
        );
        var report = new ReportPage(browser, await browser.NewPageAsync());
        await report.Load(new Uri(path).AbsoluteUri);
        return report;
    }

    public Task<string> Text(string selector) =>
        page.EvaluateFunctionAsync<string>("css => document.querySelector(css).textContent", selector);

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "css => [...document.querySelectorAll(css)].map(one => one.textContent)",
            selector
        );

    /// <summary>What the SVG button of the first figure within an element saves.</summary>
    public async Task<SavedFigure> Save(string parent)
    {
        await page.EvaluateFunctionAsync(
            "css => document.querySelector(css).click()",
            $"{parent} [title='Save as SVG']"
        );
        return new SavedFigure(XDocument.Parse(await page.EvaluateExpressionAsync<string>("saved.pop().text()")));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        Assert.Empty(problems);
    }

    private async Task Load(string address)
    {
        bool IsOwn(string url) => url == address || url.StartsWith("data:", StringComparison.Ordinal);
        page.PageError += (_, error) => problems.Add(error.Message);
        page.Request += (_, sent) => problems.AddRange(IsOwn(sent.Request.Url) ? [] : [sent.Request.Url]);
        await page.GoToAsync(address, timeout: 120_000);
        await page.WaitForSelectorAsync("body[aria-busy=false]", new() { Timeout = 120_000 });
        await page.EvaluateExpressionAsync(
            "window.saved = []; URL.createObjectURL = blob => saved.push(blob); "
                + "HTMLAnchorElement.prototype.click = () => {}"
        );
    }
}

/// <summary>The marks and the words of a figure that was saved as SVG.</summary>
public sealed class SavedFigure(XDocument svg)
{
    public string[] Words => [.. Named("text").Select(text => text.Value)];

    public bool HasImage => Named("image").Any();

    /// <summary>The round marks, in the order in which they are drawn. On a map the nodes come first.</summary>
    public Dot[] Dots =>
        [
            .. from path in Named("path")
            let circle = Regex.Match((string)path.Attribute("d")!, @"^M(\S+) (\S+)a(\S+) ")
            where circle.Success
            let numbers = circle
                .Groups.Values.Skip(1)
                .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))
                .ToArray()
            select new Dot(numbers[0] + numbers[2], numbers[1], (string)path.Attribute("fill")!),
        ];

    public string[] Fills => [.. Named("path").Select(path => (string)path.Attribute("fill")!).Distinct()];

    /// <summary>The middle of the first text that says this.</summary>
    public (double X, double Y) PlaceOf(string words)
    {
        var text = Named("text").First(text => text.Value == words);
        return ((double)text.Attribute("x")!, (double)text.Attribute("y")! - 4);
    }

    private IEnumerable<XElement> Named(string name) => svg.Descendants().Where(one => one.Name.LocalName == name);
}

public sealed record Dot(double X, double Y, string Fill)
{
    public double DistanceTo((double X, double Y) point) => double.Hypot(X - point.X, Y - point.Y);
}
