namespace Gfl.Ptx;

/// <summary>PTX that the interpreter does not know, or that would be unsound on a GPU.</summary>
public sealed class PtxException(string message) : Exception(message);
