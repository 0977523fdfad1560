using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;
using LcdEmu.Traces;

namespace LcdEmu.Native;

/// <summary>Where C meets .NET: handles become sessions, and exceptions become statuses and the last error.</summary>
internal static unsafe class Boundary
{
    private static readonly ConcurrentDictionary<ulong, Session> Sessions = new();

    /// <summary>A handle is a generation that is never used again. They start at "LCD", far from any small number or pointer.</summary>
    private static ulong _generation = 0x4C43_4400_0000_0000;

    /// <summary>Pinned, and collected when its thread ends.</summary>
    [ThreadStatic]
    private static byte[]? _lastError;

    public static byte* LastError => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(_lastError ??= Pinned(""), 0);

    public static ulong Add(Session session)
    {
        ulong handle = Interlocked.Increment(ref _generation);
        Sessions[handle] = session;
        return handle;
    }

    public static void Remove(ulong handle) => Sessions.TryRemove(handle, out _);

    /// <summary>Runs one call on a session. The arguments go by value so that the calls of the hot path need no closure.</summary>
    public static long Call<T>(ulong handle, T arguments, Func<Session, T, long> call)
    {
        try
        {
            return call(Sessions.TryGetValue(handle, out Session? session) ? session : throw BadHandle(handle), arguments);
        }
        catch (Exception error)
        {
            return (long)Fail(error);
        }
    }

    public static Status Do<T>(ulong handle, T arguments, Action<Session, T> action) =>
        (Status)Call(handle, (arguments, action), static (session, call) =>
        {
            call.action(session, call.arguments);
            return (long)Status.Ok;
        });

    public static Status Do(ulong handle, Action<Session> action) => Do(handle, action, static (session, action) => action(session));

    public static Status Ask(ulong handle, Func<Session, Status> question) =>
        (Status)Call(handle, question, static (session, question) => (long)question(session));

    public static Status Fail(Exception error)
    {
        Status status = error switch
        {
            CallException call => call.Status,
            ArgumentException or FormatException => Status.BadArgument,
            TraceException or IOException or UnauthorizedAccessException => Status.FileError,
            _ => Status.InternalError,
        };

        // The name of a C# parameter means nothing to a C caller.
        string suffix = error is ArgumentException { ParamName: { } name } ? new ArgumentException("", name).Message : "";
        _lastError = Pinned(PlainText.Of(suffix.Length == 0 ? error.Message : error.Message.Replace(suffix, "")));
        return status;
    }

    private static CallException BadHandle(ulong handle) => new(
        Status.BadHandle,
        handle == 0 ? "The handle is null." : $"0x{handle:X} is not a handle: it was destroyed, or did not come from lcdemu_create.");

    private static byte[] Pinned(string text)
    {
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }
}
