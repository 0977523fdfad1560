using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace LcdEmu.Cli;

/// <summary>A console of Windows. Its code page and its mode outlast the process, so neither is changed.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsConsole
{
    private const int StandardOutput = -11, StandardError = -12;
    private const uint EnableVirtualTerminalProcessing = 4;

    /// <summary>True in Windows Terminal. The older console would print them as text.</summary>
    public static bool TakesEscapes =>
        GetConsoleMode(GetStdHandle(Console.IsOutputRedirected ? StandardError : StandardOutput), out uint mode)
        && (mode & EnableVirtualTerminalProcessing) != 0;

    /// <summary>With UTF-16, .NET writes to the console through WriteConsoleW, and sets no code page.</summary>
    /// <returns>The encoding for the standard streams that are not redirected.</returns>
    public static Encoding UseUtf16() => Console.OutputEncoding = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out uint mode);
}
