using System.Text.RegularExpressions;

namespace Gfl.Admm.Transforms;

/// <summary>The negative controls of spatial assays, which measure background and would cluster it.</summary>
internal static partial class ControlProbes
{
    /// <summary>Their columns. A table of nothing else has none, since they must then be what is studied.</summary>
    public static int[] In(AttributeTable table)
    {
        int[] controls = Vectors.IndicesWhere(table.Columns, column => UsualName().IsMatch(table.Symbols[column]));
        return controls.Length < table.Columns ? controls : [];
    }

    public static IEnumerable<Notice> Notes(AttributeTable table, int[] controls)
    {
        if (controls.Length > 0)
        {
            string names = Wording.List(Array.ConvertAll(controls, column => table.Symbols[column]));
            yield return Notice.Note("control-probes", $"Left out as control probes: {names}.");
        }
    }

    /// <summary>Xenium's, then MERSCOPE's, then those of CosMx and GeoMx. R turns a hyphen into a point.</summary>
    [GeneratedRegex(
        "^((NegControlProbe|NegControlCodeword|UnassignedCodeword|DeprecatedCodeword)[-_.].+"
            + "|(Intergenic.Region|antisense)[-_.].+"
            + "|(BLANK|Blank)[-_.]?[0-9]+"
            + "|(NegPrb|Negative|SystemControl|FalseCode)[0-9]+|NegProbe([-_.].+)?)$"
    )]
    private static partial Regex UsualName();
}
