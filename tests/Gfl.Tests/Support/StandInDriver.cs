namespace Gfl.Tests;

/// <summary>The libcuda of tests/standin, which a process finds through its environment. No GPU is involved.</summary>
internal static class StandInDriver
{
    private static readonly Lazy<string> Built = new(() => Ptx.StandIn.Build(Workspace.Repository));

    public static string Folder
    {
        get
        {
            bool hasTools = Shell.Find("cc") is not null && Shell.Find("python3") is not null;
            Skip.IfNot(OperatingSystem.IsLinux() && hasTools, "The stand-in needs Linux, a C compiler and Python");
            Skip.If(Kernels.Backends.CudaDriver.IsInstalled(), "This machine's own driver would be found too");
            return Built.Value;
        }
    }
}
