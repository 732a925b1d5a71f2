using System.Buffers.Binary;
using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>Checks the sizes that the records of a .shp claim, for which the library would allocate unseen.</summary>
internal static class ShapeRecords
{
    private const int FileHeaderBytes = 100;
    private const int FileLengthOffset = 24;
    private const int RecordHeaderBytes = 8;

    /// <summary>The counts follow the type and the bounding box.</summary>
    private const int CountsOffset = 36;

    public static void RequireRoom(string path, ReadOnlySpan<byte> file)
    {
        long end = Math.Min(file.Length, LengthAt(file, FileLengthOffset));
        long start = FileHeaderBytes;
        for (int record = 1; start + RecordHeaderBytes <= end; record++)
        {
            long length = LengthAt(file, (int)start + sizeof(int));
            start += RecordHeaderBytes;
            if (start + length > file.Length || ClaimedBytes(file.Slice((int)start, (int)length)) > length)
            {
                throw InputFile.Error(path, $"it is damaged: record {record} claims more than the file holds");
            }

            start += length;
        }
    }

    /// <summary>Lengths are big-endian, and count pairs of bytes.</summary>
    private static long LengthAt(ReadOnlySpan<byte> file, int offset) =>
        2L * BinaryPrimitives.ReadUInt32BigEndian(file[offset..]);

    private static long ClaimedBytes(ReadOnlySpan<byte> record)
    {
        const long PointBytes = 2 * sizeof(double);
        if (record.Length < CountsOffset + (2 * sizeof(int)))
        {
            return 0;
        }

        long first = BinaryPrimitives.ReadUInt32LittleEndian(record[CountsOffset..]);
        long second = BinaryPrimitives.ReadUInt32LittleEndian(record[(CountsOffset + sizeof(int))..]);

        // The last digit of the type is 8 for several points, 3 for lines and 5 for polygons.
        return (record[0] % 10) switch
        {
            8 => PointBytes * first,
            3 or 5 => (sizeof(int) * first) + (PointBytes * second),
            _ => 0,
        };
    }
}
