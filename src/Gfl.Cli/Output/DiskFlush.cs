using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Gfl.Cli.Output;

/// <summary>Waits until what was written is on the disk, where a loss of power leaves it whole.</summary>
internal static partial class DiskFlush
{
    private const int ReadOnly = 0;

    public static void OneFile(string path)
    {
        using SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.Write);
        RandomAccess.FlushToDisk(file);
    }

    /// <summary>
    /// Flushes the whole file system that a folder is on, which for many small files is several times quicker. Only
    /// Linux can.
    /// </summary>
    public static bool TryAllBeside(string folder)
    {
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }

        using var handle = new SafeFileHandle(Open(folder, ReadOnly), ownsHandle: true);
        return !handle.IsInvalid && SyncFileSystem(handle) == 0;
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "syncfs")]
    private static partial int SyncFileSystem(SafeFileHandle handle);
}
