using System.Runtime.InteropServices;

namespace Gfl.Tests;

/// <summary>The program's folder and the installed C library, built once by the commands of the manual.</summary>
internal static class NativeBuilds
{
    /// <summary>
    /// The managed program cannot start with this in its environment, so a job that is handed over fails.
    /// </summary>
    public const string NoManagedRuntime = "DOTNET_STARTUP_HOOKS=/absent.dll";

    /// <summary>Shared with the wheel, whose build then has nothing left to compile.</summary>
    private static readonly string Artifacts = Path.Combine(Workspace.Repository, "artifacts", "packaging");

    private static readonly Lazy<string> Published = new(PublishProgram);
    private static readonly Lazy<string> Installed = new(InstallLibrary);

    public static string Folder => Needing(Published, "cc");

    public static string Gfl => Path.Combine(Folder, "gfl");

    public static string Prefix => Needing(Installed, "cc", "cmake", "pkg-config");

    public static Outcome Publish(string folder, params string[] environment)
    {
        string command =
            $"dotnet publish src/Gfl.Cli --self-contained --runtime {RuntimeInformation.RuntimeIdentifier}";
        string options = "--disable-build-servers -p:RunAnalyzers=false -p:DebugType=none";
        string[] folders = ["--output", folder, "--artifacts-path", Artifacts];
        return Run("env", [.. environment, .. $"{command} {options}".Split(' '), .. folders]);
    }

    /// <summary>The arguments of env that run a program on another x64 processor, in an emulator.</summary>
    public static string[] Emulating(string processor)
    {
        bool isX64 = System.Runtime.Intrinsics.X86.X86Base.X64.IsSupported;
        Skip.If(!isX64 || Shell.Find("qemu-x86_64") is null, "It needs x64 and qemu-user");
        return ["qemu-x86_64", "-cpu", processor];
    }

    private static string Needing(Lazy<string> build, params string[] tools)
    {
        bool hasTools = tools.All(tool => Shell.Find(tool) is not null);
        Skip.IfNot(OperatingSystem.IsLinux() && hasTools, $"It needs Linux with {string.Join(", ", tools)}");
        return build.Value;
    }

    private static string PublishProgram()
    {
        string folder = Path.Combine(Artifacts, "program");
        Assert.DoesNotContain("warning", Publish(folder).Out);
        return folder;
    }

    private static string InstallLibrary()
    {
        string build = Path.Combine(Artifacts, "c");
        string prefix = Path.Combine(Artifacts, "prefix");
        Run(
            "cmake",
            "-S",
            "bindings/c",
            "-B",
            build,
            "-DCMAKE_INSTALL_LIBDIR=lib",
            "-DCMAKE_C_FLAGS=-Wall -Wextra -Werror"
        );
        Run("cmake", "--build", build);
        if (Directory.Exists(prefix))
        {
            Directory.Delete(prefix, recursive: true);
        }

        Run("cmake", "--install", build, "--prefix", prefix);
        return prefix;
    }

    private static Outcome Run(string program, params string[] arguments) =>
        Shell.Run(Workspace.Repository, program, arguments).Succeeded();
}
