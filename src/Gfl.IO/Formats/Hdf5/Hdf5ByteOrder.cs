using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.InteropServices;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>
/// Reads big-endian datasets, which PureHDF refuses. It has no public way to the byte order or to the raw bytes, so the
/// order that it has parsed is reached by reflection, and turned round for the length of a read.
/// </summary>
internal static class Hdf5ByteOrder
{
    public const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Hdf5Reflection.targets keeps these members.")]
    public static T[] Read<T>(IH5DataType type, Func<T[]> read)
        where T : unmanaged
    {
        object? message = type.GetType().GetField("_dataType", Members)?.GetValue(type);
        object? bits = message?.GetType().GetProperty("BitField", Members)?.GetValue(message);
        PropertyInfo? order = bits?.GetType().GetProperty("ByteOrder", Members);
        object? stored = order?.GetValue(bits);
        if (order is null || stored?.ToString() != "BigEndian")
        {
            return read();
        }

        order.SetValue(bits, Enum.Parse(order.PropertyType, "LittleEndian"));
        try
        {
            T[] values = read();
            for (int index = 0; index < values.Length; index++)
            {
                MemoryMarshal.AsBytes(values.AsSpan(index, 1)).Reverse();
            }

            return values;
        }
        finally
        {
            order.SetValue(bits, stored);
        }
    }
}
