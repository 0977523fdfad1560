namespace LcdEmu;

/// <summary>The recording that a report is about.</summary>
/// <param name="Name">The file.</param>
/// <param name="Format">Its format, in words.</param>
/// <param name="Pins">The channels that were used, as a <c>--pins</c> value. Null for a decoded table.</param>
/// <param name="ArePinsInferred">Whether they were worked out from the traffic.</param>
/// <param name="IsDefaultModule">Whether nobody chose the module.</param>
/// <param name="Start">The state that the module was taken to start in.</param>
internal sealed record Origin(string Name, string Format, string? Pins, bool ArePinsInferred, bool IsDefaultModule, StartState Start);
