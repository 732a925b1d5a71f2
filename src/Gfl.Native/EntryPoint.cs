using System.Reflection;
using System.Runtime.InteropServices;
using Gfl.Cli;

namespace Gfl.Native;

/// <summary>What launcher.c calls in the native program.</summary>
internal static unsafe class EntryPoint
{
    /// <summary>No exit code. It asks the launcher to run the managed program instead.</summary>
    private const int HandedOver = -1;

    [UnmanagedCallersOnly(EntryPoint = "gfl_main")]
    private static int Run(int count, byte** words)
    {
        // A library has none, and --version reads it.
        Assembly.SetEntryAssembly(typeof(Program).Assembly);

        // Those of C's main have lost, on Windows, the characters that its code page lacks.
        string[] all = OperatingSystem.IsWindows() ? Environment.GetCommandLineArgs() : Decode(count, words);
        string[] arguments = all[1..];
        return HandOver.IsNeeded(arguments) ? HandedOver : Program.Main(arguments);
    }

    private static string[] Decode(int count, byte** words) =>
        [.. Enumerable.Range(0, count).Select(index => Marshal.PtrToStringUTF8((nint)words[index])!)];
}
