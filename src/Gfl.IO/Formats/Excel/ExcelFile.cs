using System.Text;
using ExcelDataReader;
using Gfl.IO.Files;
using Gfl.IO.Tables;

namespace Gfl.IO.Formats;

/// <summary>The sheets of a workbook. A formula gives its stored result, and an error is missing.</summary>
internal sealed class ExcelFile(string path, ReadContext context) : TabularFile(path, context)
{
    private const string Format = "workbook";

    /// <summary>A filled cell takes a byte or more even when zipped, so a sheet beyond this is mostly blank.</summary>
    private const int MaxCellsPerByte = 100;

    private IExcelDataReader? opened;

    public override bool HasOwnGraph => Request.Options.GraphKey is not null;

    private IExcelDataReader Workbook => opened ??= OpenWorkbook();

    public override void Dispose()
    {
        opened?.Dispose();
        base.Dispose();
    }

    protected override string PartOf(Role role) =>
        WithLibrary(Format, () => ChoosePart(role, [.. Sheets(Workbook).Select(sheet => sheet.Name)], "sheets"));

    protected override T WithRows<T>(string part, Func<Rows, T> read) => WithLibrary(Format, () =>
        {
            IExcelDataReader sheet = Sheets(Workbook).First(sheet => sheet.Name == part);
            Limits.RequireRoomFor(
                Path,
                $"the sheet {Wording.Quote(part)}, to its last value,",
                sheet.RowCount,
                sheet.FieldCount
            );
            return read(new Rows(new ValueRows(Path, Cells(sheet), namesColumns: false), Reading));
        });

    /// <summary>The same reader, at each sheet in turn.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(IExcelDataReader workbook)
    {
        workbook.Reset();
        for (bool hasSheet = workbook.ResultsCount > 0; hasSheet; hasSheet = workbook.NextResult())
        {
            yield return workbook;
        }
    }

    private static double CellsOf(IExcelDataReader sheet) => (double)sheet.RowCount * sheet.FieldCount;

    private static IEnumerator<object?[]> Cells(IExcelDataReader sheet)
    {
        while (sheet.Read())
        {
            yield return [.. Enumerable.Range(0, sheet.FieldCount).Select(sheet.GetValue)];
        }
    }

    /// <summary>The library reads up to the last formatted cell, however far from the values that is.</summary>
    private IExcelDataReader OpenWorkbook()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Stream stream = InputFile.OpenSeekable(Path, Reading.Cancellation);
        double maxCells = MaxCellsPerByte * stream.Length;
        IExcelDataReader workbook = ExcelReaderFactory.CreateReader(stream);
        bool isZip = InputFile.Head(Path, 2) is [(byte)'P', (byte)'K'];
        if (!isZip || Sheets(workbook).All(sheet => CellsOf(sheet) <= maxCells && sheet.RowCount <= stream.Length))
        {
            return workbook;
        }

        workbook.Dispose();
        return ExcelReaderFactory.CreateReader(BlankCells.RemoveFrom(Path, Reading.Cancellation));
    }
}
