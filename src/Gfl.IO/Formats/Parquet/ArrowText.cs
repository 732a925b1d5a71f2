using Apache.Arrow;
using Apache.Arrow.Arrays;
using Apache.Arrow.Types;
using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>Shows the values of Arrow's arrays as text.</summary>
internal static class ArrowText
{
    public static bool IsFlat(Field field) => field.DataType is not NestedType;

    public static bool IsText(IArrowType type) =>
        type
            is DictionaryType
                or StringType
                or LargeStringType
                or StringViewType
                or BinaryType
                or LargeBinaryType
                or BinaryViewType;

    /// <summary>Gives a row's text, which is empty for a null.</summary>
    public static Func<int, string> Of(IArrowArray column)
    {
        if (column is DictionaryArray categorical)
        {
            Func<int, string> code = Of(categorical.Indices);
            Func<int, string> category = Of(categorical.Dictionary);
            return row => column.IsNull(row) ? "" : category(RowNumbers.Parse(code(row)));
        }

        return row => column is NullArray || column.IsNull(row) ? "" : ValueRows.Format(ValueAt(column, row));
    }

    /// <summary>Null unless the column is binary.</summary>
    public static byte[]? BytesAt(IArrowArray column, int row) =>
        column switch
        {
            BinaryArray bytes => bytes.GetBytes(row).ToArray(),
            LargeBinaryArray bytes => bytes.GetBytes(row).ToArray(),
            BinaryViewArray bytes => bytes.GetBytes(row).ToArray(),
            FixedSizeBinaryArray bytes => bytes.GetBytes(row).ToArray(),
            _ => null,
        };

    private static object? ValueAt(IArrowArray column, int row) =>
        column switch
        {
            DoubleArray numbers => numbers.Values[row],
            FloatArray numbers => numbers.Values[row],
            Int64Array numbers => numbers.Values[row],
            Int32Array numbers => numbers.Values[row],
            StringArray texts => texts.GetString(row),
            Int16Array numbers => numbers.Values[row],
            Int8Array numbers => numbers.Values[row],
            UInt64Array numbers => numbers.Values[row],
            UInt32Array numbers => numbers.Values[row],
            UInt16Array numbers => numbers.Values[row],
            UInt8Array numbers => numbers.Values[row],
            HalfFloatArray numbers => (float)numbers.Values[row],
            BooleanArray flags => flags.GetValue(row),
            Decimal32Array numbers => numbers.GetString(row),
            Decimal64Array numbers => numbers.GetString(row),
            Decimal128Array numbers => numbers.GetString(row),
            Decimal256Array numbers => numbers.GetString(row),
            Date32Array dates => dates.GetDateTime(row),
            Date64Array dates => dates.GetDateTime(row),
            TimestampArray times => times.GetTimestamp(row)?.UtcDateTime,
            Time32Array times => times.GetTime(row),
            Time64Array times => times.GetTime(row),
            DurationArray spans => spans.GetTimeSpan(row),
            _ => BytesAt(column, row) ?? throw new NotImplementedException($"the type {column.Data.DataType.Name}"),
        };
}
