namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>
/// Something the user gave cannot be used. The message is complete, one line for each problem, and fit to print.
/// </summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
