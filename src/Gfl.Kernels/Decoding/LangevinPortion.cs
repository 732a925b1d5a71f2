namespace Gfl.Kernels.Decoding;

/// <summary>The part of a <see cref="LangevinSample"/> that one launch on a GPU does.</summary>
/// <param name="FirstChain">Of its first group.</param>
/// <param name="StepsBefore">That earlier launches have taken.</param>
/// <param name="LastStep">Counted from 1.</param>
internal readonly record struct LangevinPortion(long FirstChain, int StepsBefore, int LastStep);
