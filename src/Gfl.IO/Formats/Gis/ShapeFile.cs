using System.Text;
using Gfl.IO.Files;
using Gfl.IO.Spatial;
using Gfl.IO.Text;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;

namespace Gfl.IO.Formats;

/// <summary>An Esri shapefile, with the .dbf, .prj and .cpg beside it. Their extensions may be in any case.</summary>
internal class ShapeFile(string path, ReadContext context) : GeometryFile(path, context)
{
    private const int LanguageOffset = 29;

    protected override FeatureLayer Parse(string part) => WithLibrary("shapefile", () => ReadLayer(part));

    /// <summary>The layer's file with this extension, or null if there is none.</summary>
    protected virtual byte[]? Member(string part, string extension)
    {
        string wanted = System.IO.Path.ChangeExtension(System.IO.Path.GetFullPath(Path), extension);
        IEnumerable<string> siblings = Directory.EnumerateFiles(System.IO.Path.GetDirectoryName(wanted)!);
        string? found = File.Exists(wanted)
            ? wanted
            : siblings.FirstOrDefault(file => file.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        string? file = extension == ".shp" ? Path : found;
        return file is null ? null : File.ReadAllBytes(file);
    }

    /// <summary>The code page of dBase's language byte, or null for one that is unset or that .NET lacks.</summary>
    private static int? CodePageOf(byte language) =>
        language switch
        {
            0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => 437,
            0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => 850,
            0x03 or 0x57 or 0x58 or 0x59 => 1252,
            0x04 => 10000,
            0x08 or 0x17 or 0x66 => 865,
            0x13 or 0x7B => 932,
            0x1C or 0x6C => 863,
            0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => 852,
            0x24 => 860,
            0x26 or 0x65 => 866,
            0x4D or 0x7A => 936,
            0x4E or 0x79 => 949,
            0x4F or 0x78 => 950,
            0x50 or 0x7C => 874,
            0x67 => 861,
            0x6A or 0x86 => 737,
            0x6B or 0x88 => 857,
            0x7D => 1255,
            0x7E => 1256,
            0x96 => 10007,
            0x97 => 10029,
            0x98 => 10006,
            0xC8 => 1250,
            0xC9 => 1251,
            0xCA => 1254,
            0xCB => 1253,
            0xCC => 1257,
            _ => null,
        };

    private static Feature[] ReadFeatures(byte[] shapes, byte[] table, Encoding encoding)
    {
        var options = new ShapefileReaderOptions
        {
            GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes,
            Encoding = encoding,
        };
        return Shapefile.ReadAllFeatures(new MemoryStream(shapes), new MemoryStream(table), options);
    }

    private static Dictionary<string, object?> PropertiesOf(Feature feature) =>
        feature.Attributes.GetNames().ToDictionary(name => name, name => (object?)feature.Attributes[name]);

    private FeatureLayer ReadLayer(string part)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        byte[] table = Member(part, ".dbf") ?? throw Error("the .dbf file that belongs beside it is missing");
        byte[] records = Member(part, ".shp")!;
        ShapeRecords.RequireRoom(Path, records);
        Feature[] features = Decode(records, table, codePage: Text(part, ".cpg"));
        ReferenceSystem? system = Text(part, ".prj") is { Length: > 0 } wkt ? ReferenceSystem.OfText(wkt) : null;
        var shapes = new ShapeLayer([.. features.Select(feature => feature.Geometry)], system);
        return new FeatureLayer(shapes, [.. features.Select(PropertiesOf)]);
    }

    /// <summary>
    /// A .cpg is believed. The language byte is often left at a default, so UTF-8 is tried before it.
    /// </summary>
    private Feature[] Decode(byte[] shapes, byte[] table, string? codePage)
    {
        Encoding? named = codePage is null ? null : CodePages.Find(codePage);
        if (named is not (null or UTF8Encoding))
        {
            return ReadFeatures(shapes, table, CodePages.Choose(Path, named, Reading));
        }

        try
        {
            return ReadFeatures(shapes, table, CodePages.StrictUtf8);
        }
        catch (Exception error) when (error.GetBaseException() is DecoderFallbackException)
        {
            if (named is not null && Reading.LegacyEncoding is null)
            {
                const string Advice = "If names look wrong, add LoadOptions.Encoding.";
                Reading.Notices.Add(
                    Notice.Warning(
                        "characters-replaced",
                        $"{Path} says that it is UTF-8, but some characters are not, and were replaced. {Advice}"
                    )
                );
                return ReadFeatures(shapes, table, named);
            }

            Encoding? ofLanguage = CodePageOf(table[LanguageOffset]) is int page ? Encoding.GetEncoding(page) : null;
            return ReadFeatures(shapes, table, CodePages.Choose(Path, ofLanguage, Reading));
        }
    }

    private string? Text(string part, string extension) =>
        Member(part, extension) is byte[] bytes ? Encoding.UTF8.GetString(bytes).Trim('\uFEFF').Trim() : null;
}
