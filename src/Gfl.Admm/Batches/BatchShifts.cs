using Gfl.Admm.Numerics;

namespace Gfl.Admm.Batches;

/// <summary>What a model knows of its batches.</summary>
/// <param name="Index">The batches of the fitted nodes.</param>
/// <param name="Shifts">[batch][feature], subtracted from their features.</param>
/// <param name="Atlas">Their domains after that, for new batches to be aligned with.</param>
internal sealed record BatchShifts(BatchIndex Index, FloatMatrix Shifts, Atlas Atlas);
