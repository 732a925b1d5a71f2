using System.Text;
using ExcelDataReader;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Formats;

/// <summary>The first sheet of a workbook, or the one that --layer names. A formula gives its stored result, and an error is missing.</summary>
internal sealed class ExcelFile(string path, ReadContext context) : TabularFile(path, context)
{
    protected override T WithRows<T>(Func<Rows, T> read) => WithLibrary("workbook", () =>
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using Stream stream = InputFile.Open(Path);
            using IExcelDataReader sheet = ExcelReaderFactory.CreateReader(stream);
            string? wanted = Path == Context.Request.Attributes ? Context.Request.Layer : null;
            List<string> names = [sheet.Name];
            while (wanted is not null && sheet.Name != wanted)
            {
                names.Add(
                    sheet.NextResult()
                        ? sheet.Name
                        : throw Error($"--layer names {Phrase.Quote(wanted)}, but the sheets are {Phrase.List(names)}")
                );
            }

            if (wanted is null && sheet.ResultsCount > 1)
            {
                Context.Warnings.Add(
                    $"{Path} has {sheet.ResultsCount} sheets, and the first, {Phrase.Quote(sheet.Name)}, was read. For attributes, --layer names another."
                );
            }

            return read(
                new Rows(new ValueRows(Path, Cells(sheet), nullText: ""), Context.Warnings, Context.Cancellation)
            );
        });

    private static IEnumerator<object?[]> Cells(IExcelDataReader sheet)
    {
        while (sheet.Read())
        {
            yield return [.. Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue)];
        }
    }
}
