using System.IO.Compression;
using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>The shapefiles in a zip archive, each of which is a layer.</summary>
/// <param name="path">The archive.</param>
/// <param name="members">The names of all its files.</param>
/// <param name="context">The options.</param>
internal sealed class ZippedShapeFile(string path, string[] members, ReadContext context) : ShapeFile(path, context)
{
    private const string Extension = ".shp";

    /// <summary>Without their extension. macOS adds a hidden twin of every file.</summary>
    public static string[] Layers(string[] members) =>
        [
            .. members
                .Where(name => name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
                .Where(name => !System.IO.Path.GetFileName(name).StartsWith("._", StringComparison.Ordinal))
                .Select(name => name[..^Extension.Length]),
        ];

    protected override string PartOf(Role role) => ChoosePart(role, Layers(members), "shapefiles");

    protected override byte[]? Member(string part, string extension)
    {
        using var zip = new ZipArchive(InputFile.OpenSeekable(Path, Reading.Cancellation));
        ZipArchiveEntry? entry = zip.Entries.FirstOrDefault(member =>
            member.FullName.Equals(part + extension, StringComparison.OrdinalIgnoreCase)
        );
        if (entry is null)
        {
            return null;
        }

        if (!Limits.HasRoomFor(Path, values: entry.Length))
        {
            throw Error($"{entry.Name} claims {entry.Length} bytes, more than the archive can hold");
        }

        Limits.RequireMemory(Path, entry.Length);
        byte[] bytes = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }
}
