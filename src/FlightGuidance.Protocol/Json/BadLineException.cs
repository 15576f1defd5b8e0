namespace FlightGuidance.Protocol.Json;

/// <summary>A line that does not follow the protocol. The message is fit to send back.</summary>
internal sealed class BadLineException(string message, Exception? cause = null) : Exception(message, cause);
