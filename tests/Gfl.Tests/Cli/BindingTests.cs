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
        string tests = Path.Combine(package, "tests");
        AssertPytestPasses([.. bare, "python"], tests, $"--ignore={Path.Combine(tests, "current")}");
    }

    [SkippableTheory]
    [InlineData("python", "--ignore=current/test_spatialdata.py --ignore=current/test_squidpy.py")]
    [InlineData("spatialdata", "current/test_spatialdata.py current/test_squidpy.py")]
    public void ThePythonPackagePassesItsTestsOnCurrentLibraries(string environment, string choice)
    {
        string package = Path.Combine(Repository, "bindings", "python");
        string[] python =
        [
            $"--chdir={Path.Combine(package, "tests")}",
            $"PYTHONPATH={Path.Combine(package, "src")}",
            .. Activating(environment),
            $"GFL_PROGRAM={NativeBuilds.Gfl}",
            "python",
        ];
        AssertPytestPasses(python, choice.Split(' '));
    }

    [SkippableFact]
    public void TheRPackagePassesItsCheckAndRunsItsManual()
    {
        // The check would otherwise ask CRAN for its index.
        string offline = Write("profile.R", "options(repos = character())\n");
        string[] r = [.. Activating("r"), $"R_LIBS={At("gfl.Rcheck")}", $"R_PROFILE_USER={offline}"];
        string manual = File.ReadAllText(Path.Combine(Repository, "docs", "r.md"));
        string example = Regex.Match(manual, "```r\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;

        Shell.Run(Folder, "env", [.. r, "R", "CMD", "build", Path.Combine(Repository, "bindings", "r")]).Succeeded();
        string archive = Assert.Single(Directory.GetFiles(Folder, "*.tar.gz"));
        string check = Shell.Run(Folder, "env", [.. r, "R", "CMD", "check", "--no-manual", archive]).Succeeded().Out;

        Assert.True(check.Contains("Status: OK"), check);
        Assert.Matches(@"FAIL 0 .* SKIP 0 \| PASS [1-9]", File.ReadAllText(At("gfl.Rcheck/tests/testthat.Rout")));
        Outcome printed = Shell.Run(Repository, "env", [.. r, "Rscript", Write("example.R", example)]).Succeeded();
        Assert.Contains("23 20 12  9", printed.Out);
    }

    /// <summary>The arguments of env for a conda environment, with the native program on the path.</summary>
    private static string[] Activating(string environment)
    {
        string prefix = Path.Combine(Repository, "artifacts", environment);
        Skip.IfNot(Directory.Exists(prefix), $"{prefix} is absent. .ci/environments installs it");
        return
        [
            $"PATH={prefix}/bin:{NativeBuilds.Folder}:{Environment.GetEnvironmentVariable("PATH")}",
            $"PROJ_DATA={prefix}/share/proj",
            "LANG=C.UTF-8",
        ];
    }

    /// <param name="python">The arguments of env that start it.</param>
    /// <param name="choice">Of the tests.</param>
    private void AssertPytestPasses(string[] python, params string[] choice)
    {
        string[] pytest = ["-B", "-m", "pytest", "-q", "-rs", "-p", "no:cacheprovider"];
        string report = Shell.Run(Folder, "env", [.. python, .. pytest, .. choice]).Succeeded().Out;
        Assert.Matches(@"\d+ passed", report);
        Skip.If(report.Contains("SKIPPED"), $"The others passed:\n{report}");
    }

    /// <summary>A machine may need them for its NumPy to compute rightly.</summary>
    private static IEnumerable<string> OpenBlasSettings() =>
        from name in (string[])["OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"]
        where Environment.GetEnvironmentVariable(name) is not null
        select $"{name}={Environment.GetEnvironmentVariable(name)}";
}
