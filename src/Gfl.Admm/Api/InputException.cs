namespace Gfl.Admm;

/// <summary>
/// The data or the options cannot be used. The message names the cause in words meant for the end user.
/// </summary>
/// <param name="message">The rule that was broken and the value received.</param>
public sealed class InputException(string message) : Exception(message);
