using Gfl.IO.Files;
using Gfl.IO.Text;

namespace Gfl.IO.Inference;

/// <summary>
/// The decimal mark of each file, from all its numbers and the files that are written like it. The option settles only
/// what a file leaves open, since a table from a spreadsheet often comes with coordinates from a program.
/// </summary>
internal static class DecimalGuess
{
    private const string Option = "LoadOptions.DecimalMark";
    private const string AddEither = $"Add {Option} = DecimalMark.Comma or {Option} = DecimalMark.Point";

    /// <summary>The files that must be read again, because a mark in them turns out to group thousands.</summary>
    public static Dictionary<string, DecimalMark> Decide(Reading reading, DecimalMark? asked)
    {
        Dictionary<string, DecimalMark> misread = [];
        foreach (DecimalEvidence file in reading.Evidence.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            if (reading.Marks.TryGetValue(file.Path, out DecimalMark settled))
            {
                Record(file, settled, Decision.AsAsked, reading);
            }
            else if (asked is DecimalMark mark && IsOpen(file))
            {
                Record(file, mark, Decision.AsAsked, reading);
                if ((mark == DecimalMark.Comma ? file.AnyPoint : file.AnyComma) is not null)
                {
                    misread[file.Path] = mark;
                }
            }
            else
            {
                DecideAlone(file, reading);
            }
        }

        return misread;
    }

    private static bool IsOpen(DecimalEvidence file)
    {
        bool pointsCouldGroup = file.Separator != ',' || file.PointBesideBare is not null;
        return file.AnyComma is not null
            ? file.SureComma is null || file.AnyPoint is not null
            : file.SurePoint is null && file.DoubtfulPoint is not null && pointsCouldGroup;
    }

    private static void DecideAlone(DecimalEvidence file, Reading reading)
    {
        DecimalEvidence[] alike = [.. reading.Evidence.Where(other => other.Separator == file.Separator)];
        if (file.AnyComma is Sighting comma)
        {
            Record(file, DecimalMark.Comma, ReasonForComma(file, comma, alike), reading);
        }
        else if (file.SurePoint is Sighting sure)
        {
            Record(file, DecimalMark.Point, Shows(sure), reading);
        }
        else if (file.DoubtfulPoint is Sighting point)
        {
            bool isUnsure = file.PointBesideBare is not null;
            Record(file, DecimalMark.Point, ReasonForPoint(file, point, alike), reading, isUnsure);
        }
    }

    private static string ReasonForComma(DecimalEvidence file, Sighting comma, DecimalEvidence[] alike)
    {
        if (file.SureComma is not null && file.AnyPoint is Sighting point)
        {
            string cause =
                $"{Wording.Quote(comma.Text)} has a decimal comma, "
                + $"but line {point.Line} has {Wording.Quote(point.Text)}";
            throw InputFile.Error(
                file.Path,
                comma.Line,
                $"{cause}. If points group thousands, add {Option} = DecimalMark.Comma"
            );
        }

        if (file.SureComma is not null)
        {
            return Shows(comma);
        }

        DecimalEvidence? witness = Array.Find(alike, other => other.SureComma is not null);
        return witness is not null && file.AnyPoint is null ? IsLike(witness) : throw Ambiguous(file, "comma", comma);
    }

    /// <summary>Semicolons separate the cells where the comma marks decimals, and so the point thousands.</summary>
    private static string ReasonForPoint(DecimalEvidence file, Sighting point, DecimalEvidence[] alike)
    {
        if (file.PaddedBesideBare is Sighting padded)
        {
            throw Ambiguous(file, "point", padded);
        }

        if (file.Separator != ';')
        {
            return $"nothing shows that {Wording.Quote(point.Text)} groups thousands";
        }

        DecimalEvidence? witness = Array.Find(alike, other => other.SurePoint is not null);
        return witness is not null && file.PointBesideBare is null
            ? IsLike(witness)
            : throw Ambiguous(file, "point", point);
    }

    private static string Shows(Sighting number) => $"it has {Wording.Quote(number.Text)}";

    private static string IsLike(DecimalEvidence witness) => $"{witness.Path} has it, and the same separator";

    private static InputException Ambiguous(DecimalEvidence file, string mark, Sighting number)
    {
        string cause = $"the {mark} in {Wording.Quote(number.Text)} could mark decimals or thousands";
        return InputFile.Error(file.Path, number.Line, $"{cause}. {AddEither}");
    }

    private static void Record(
        DecimalEvidence file,
        DecimalMark mark,
        string reason,
        Reading reading,
        bool isUnsure = false
    )
    {
        if (file.Separator is not null || file.AnyComma is not null)
        {
            reading.Decide(new Decision(file.Path, "decimal mark", Phrase.Lower(mark), reason, Option), isUnsure);
        }
    }
}
