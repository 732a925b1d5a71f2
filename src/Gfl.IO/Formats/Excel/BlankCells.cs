using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>Copies an .xlsx workbook without the cells and rows that have formatting but no value.</summary>
internal static class BlankCells
{
    public static MemoryStream RemoveFrom(string path, CancellationToken cancellation)
    {
        var bytes = new MemoryStream();
        using (var source = new ZipArchive(InputFile.OpenSeekable(path, cancellation)))
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in source.Entries)
            {
                using Stream from = entry.Open();
                using Stream to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                bool isXml = entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
                if (isXml && entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase))
                {
                    CopySheet(from, to, cancellation);
                }
                else
                {
                    from.CopyTo(to);
                }
            }
        }

        bytes.Position = 0;
        return bytes;
    }

    /// <summary>Keeps only the rows, since all else in a sheet is about its looks.</summary>
    private static void CopySheet(Stream from, Stream to, CancellationToken cancellation)
    {
        using var reader = XmlReader.Create(from, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
        using var writer = XmlWriter.Create(to);
        reader.MoveToContent();
        string space = reader.NamespaceURI;
        writer.WriteStartElement("worksheet", space);
        writer.WriteStartElement("sheetData", space);
        while (reader.ReadToFollowing("row", space))
        {
            cancellation.ThrowIfCancellationRequested();
            using XmlReader subtree = reader.ReadSubtree();
            var row = XElement.Load(subtree);

            // A row or a cell without a reference takes its place from those before it, so it stays.
            bool cellsAreReferenced = row.Elements().All(cell => cell.Attribute("r") is not null);
            if (cellsAreReferenced)
            {
                row.ReplaceNodes(row.Elements().Where(cell => cell.Value.Length > 0).ToList());
            }

            if (row.HasElements || row.Attribute("r") is null)
            {
                row.WriteTo(writer);
            }
        }
    }
}
