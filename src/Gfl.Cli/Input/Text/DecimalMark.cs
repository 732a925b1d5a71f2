namespace Gfl.Cli.Input.Text;

internal enum DecimalMark
{
    Point,
    Comma,
}
