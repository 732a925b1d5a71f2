namespace Gfl.IO.Studies;

/// <summary>The numbers that LoadOptions.Missing names.</summary>
internal static class DeclaredCodes
{
    public static Dataset AsMissing(Dataset data, double[] codes)
    {
        if (codes.Length == 0)
        {
            return data;
        }

        HashSet<double> unseen = [.. codes];
        AttributeTable blanked = data.Attributes.Rewritten(data.Attributes.Names, (_, given, values) =>
        {
            given.CopyTo(values);
            foreach (double code in codes)
            {
                if (Blank(values, code))
                {
                    unseen.Remove(code);
                }
            }
        });

        IEnumerable<Notice> unused = unseen.Select(code =>
            Notice.Note("missing-code-unseen", $"No attribute has the value {code}, which LoadOptions.Missing names.")
        );
        return data with { Table = data.Table with { Values = blanked }, Notices = [.. data.Notices, .. unused] };
    }

    /// <summary>Says whether the code was there. A file of floats holds the float that is nearest to it.</summary>
    private static bool Blank(Span<double> values, double code)
    {
        bool wasThere = false;
        foreach (ref double value in values)
        {
            if (value == code || value == (float)code)
            {
                value = double.NaN;
                wasThere = true;
            }
        }

        return wasThere;
    }
}
