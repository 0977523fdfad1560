namespace LcdEmu.Traces;

/// <summary>A file could not be used. The message names the cause and the place, and is safe to print on a terminal.</summary>
public sealed class TraceException : Exception
{
    internal TraceException(string message, Exception? cause = null) : base(PlainText.Of(message), cause) { }
}
