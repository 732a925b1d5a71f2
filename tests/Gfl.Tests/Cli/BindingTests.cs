using System.Text.RegularExpressions;

namespace Gfl.Tests;

/// <summary>The ways in that need no .NET.</summary>
[Collection("Packaging")]
public class BindingTests : Workspace
{
    private const string Needed = "import build, ensurepip, numpy, pytest, scipy, setuptools, wheel";

    [SkippableFact]
    public void TheWheelPassesItsTestsWithoutDotnet()
    {
        const string python = "/usr/bin/python3";
        Skip.IfNot(
            File.Exists(python) && Shell.Run(Folder, python, "-c", Needed).Code == 0,
            $"{python} cannot {Needed}"
        );
        string package = Path.Combine(Repository, "bindings", "python");

        Shell
            .Run(Folder, python, "-m", "build", "--wheel", "--no-isolation", "--outdir", At("dist"), package)
            .Succeeded();
        string wheel = Assert.Single(Directory.GetFiles(At("dist")));
        Shell.Run(Folder, python, "-m", "venv", "--system-site-packages", At("venv")).Succeeded();
        Shell.Run(Folder, At("venv/bin/pip"), "install", "--no-index", wheel).Succeeded();

        string[] bare =
        [
            "-i",
            $"PATH={At("venv/bin")}",
            $"HOME={Folder}",
            "LANG=C.UTF-8",
            "DOTNET_ROOT=/nowhere",
            .. OpenBlasSettings(),
        ];
        Assert.Contains("cpu ", Shell.Run(Folder, "env", [.. bare, "gfl", "devices"]).Succeeded().Out);
        string[] withoutPythonOrRuntime = [.. bare, "PYTHONHOME=/nowhere", NativeBuilds.NoManagedRuntime];
        if (Shell.Find("cc") is not null)
        {
            Shell.Run(Folder, "env", [.. withoutPythonOrRuntime, "gfl", "--version"]).Succeeded();
        }

        Assert.Single(
            Directory.GetFiles(At("venv"), "libcoreclr.*", SearchOption.AllDirectories).DistinctBy(Path.GetFileName)
        );
        string[] pytest =
        [
            "python",
            "-B",
            "-m",
            "pytest",
            "-q",
            "-rs",
            "-p",
            "no:cacheprovider",
            Path.Combine(package, "tests"),
        ];
        string report = Shell.Run(Folder, "env", [.. bare, .. pytest]).Succeeded().Out;
        Assert.Matches(@"\d+ passed", report);
        Skip.If(report.Contains("SKIPPED"), $"The others passed:\n{report}");
    }

    [SkippableFact]
    public void TheRecipeForRFindsTheExamplesRegions()
    {
        Skip.If(Shell.Find("Rscript") is null, "R is not installed");
        string manual = File.ReadAllText(Path.Combine(Repository, "docs", "python.md"));
        string recipe = Write(
            "recipe.R",
            Regex.Match(manual, "```r\n(.*?)```", RegexOptions.Singleline).Groups[1].Value
        );
        string path = $"PATH={Path.GetDirectoryName(Shell.Gfl)}:{Environment.GetEnvironmentVariable("PATH")}";

        string printed = Shell.Run(Repository, "env", path, "Rscript", recipe).Succeeded().Out;

        Assert.Contains("23 20 12  9", printed);
    }

    /// <summary>A machine may need them for its NumPy to compute rightly.</summary>
    private static IEnumerable<string> OpenBlasSettings() =>
        from name in (string[])["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"]
        where Environment.GetEnvironmentVariable(name) is not null
        select $"{name}={Environment.GetEnvironmentVariable(name)}";
}
