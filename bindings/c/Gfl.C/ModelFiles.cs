namespace Gfl.C;

internal static class ModelFiles
{
    private static readonly string[] OpenSslNames = ["libssl.so.3", "libssl.so.1.1"];

    public static Model Load(string path)
    {
        RequireUsable(path);
        using FileStream file = File.OpenRead(path);
        return Model.Load(file);
    }

    /// <summary>What the path holds is replaced only by a whole model.</summary>
    public static void Save(Model model, string path)
    {
        RequireUsable(path);
        var given = new FileInfo(path);
        var target = (FileInfo)(given.LinkTarget is null ? given : given.ResolveLinkTarget(returnFinalTarget: true)!);

        // A device or a pipe has no length either, and must not be replaced by a file.
        if (!target.Exists || target.Length == 0)
        {
            Write(model, path);
            return;
        }

        string staged = $"{target.FullName}.{Guid.NewGuid():N}";
        try
        {
            Write(model, staged);
            File.Move(staged, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(staged);
        }
    }

    private static void Write(Model model, string path)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write);
        model.Save(file);
        file.Flush(flushToDisk: true);
    }

    private static void RequireUsable(string path)
    {
        if (path.Length == 0)
        {
            throw new IOException("the path is empty");
        }

        // The runtime would abort the process.
        if (OperatingSystem.IsLinux() && !OpenSslNames.Any(name => NativeLibrary.TryLoad(name, out _)))
        {
            throw new StatusException(Status.Unavailable, "a model's checksum needs OpenSSL. Install libssl");
        }
    }
}
