namespace Gfl.Cli.Input;

internal enum DecimalMark
{
    Point,
    Comma,
}
