namespace Gfl.IO.Tables;

/// <summary>How strongly a column's name or position says that it holds ids, the weakest first.</summary>
internal enum KeyKind
{
    Plain,

    /// <summary>The first column.</summary>
    Leading,

    /// <summary>The format's own numbers for its records, such as the id of GML.</summary>
    Numbering,

    /// <summary>Named like GEOID.</summary>
    Code,

    /// <summary>The unnamed first column of R and pandas.</summary>
    RowNames,

    /// <summary>Named node, id or the like.</summary>
    Called,

    /// <summary>The format says that these are the ids.</summary>
    Declared,

    /// <summary>Named by LoadOptions.IdColumn, or by the header of a weights file.</summary>
    Asked,
}
