namespace Gfl.Admm;

/// <summary>A way to fit the model, with its own defaults.</summary>
public enum Preset
{
    /// <summary>A warm-started fit that scales itself to the data. There is nothing to tune.</summary>
    Auto,

    /// <summary>Algorithm 1 of the paper with its published settings. It suits graphs of a few hundred nodes.</summary>
    Paper,
}
