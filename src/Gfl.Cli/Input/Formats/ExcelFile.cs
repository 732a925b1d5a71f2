using System.Text;
using ExcelDataReader;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>
/// The first sheet of a workbook, or the one that --layer names. A formula gives its stored result, and an error is
/// missing.
/// </summary>
internal sealed class ExcelFile(string path, ReadContext context) : TabularFile(path, context)
{
    protected override T WithRows<T>(Func<Rows, T> read) => WithLibrary("workbook", () => ReadSheet(read));

    private static IEnumerator<object?[]> Cells(IExcelDataReader sheet)
    {
        while (sheet.Read())
        {
            yield return [.. Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue)];
        }
    }

    private T ReadSheet<T>(Func<Rows, T> read)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Stream stream = InputFile.Open(Path);
        using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(stream);
        if (HoldsTheAttributes && Context.Request.Layer is string wanted)
        {
            MoveToSheet(workbook, wanted);
        }
        else if (workbook.ResultsCount > 1)
        {
            Context.Warnings.Add(
                $"{Path} has {workbook.ResultsCount} sheets, and the first, {Phrase.Quote(workbook.Name)}, was read. "
                    + "For attributes, --layer names another."
            );
        }

        return read(RowsOf(new ValueRows(Path, Cells(workbook), nullText: "")));
    }

    private void MoveToSheet(IExcelDataReader workbook, string wanted)
    {
        List<string> passed = [];
        while (workbook.Name != wanted)
        {
            passed.Add(workbook.Name);
            if (!workbook.NextResult())
            {
                throw Error($"--layer names {Phrase.Quote(wanted)}, but the sheets are {Phrase.List(passed)}");
            }
        }
    }
}
