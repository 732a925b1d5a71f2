namespace Gfl.Cli.Input;

/// <summary>Some rows of a columnar file, with a function for each column that gives a row's text.</summary>
internal sealed record ColumnBatch(int Rows, Func<int, string>[] Columns);
