using System.Buffers.Binary;
using LcdEmu.Traces;
using static LcdEmu.Tests.CaptureFixture;

namespace LcdEmu.Tests;

public class CaptureLimitsTests
{
    private const string Scale = "$timescale 1ns $end\n";
    private const string Body = "$enddefinitions $end #0\n";
    private const string Probe = "samplerate=1 MHz\nprobe1=a\nunitsize=1";

    [Fact]
    public void A_token_or_a_line_may_be_1_MiB()
    {
        Assert.Equal("0:1x", Read(TwoWires + "b" + new string('1', (1 << 20) - 1) + " !\n").Levels);
        Assert.Contains("line 2: a token is longer than the limit", Refusal(TwoWires + "b" + new string('1', 1 << 20) + " !\n"));
        Assert.Contains("line 1001: a line is longer", Refusal("Time [s],a\n" + Lines(999, i => $"{i},0") + Repeat("1,", 1 << 20)));
    }

    [Fact]
    public void A_VCD_may_be_one_line_of_any_length() =>
        Assert.Equal(200_000, Read((TwoWires + Lines(200_000, i => $"#{i} {i & 1}!")).Replace('\n', ' ')).Samples.Count);

    [Fact]
    public void Scopes_may_be_256_deep()
    {
        static string Nested(int depth) => Scale + Repeat("$scope module m $end\n", depth) + "$var wire 1 ! a $end " + Body;

        Assert.Single(Read(Nested(256)).Channels);
        Assert.Contains("line 258: scopes are nested deeper than the limit", Refusal(Nested(257)));
    }

    [Fact]
    public void There_may_be_100000_signals()
    {
        static string Wires(int count) => Scale + Lines(count, i => $"$var wire 1 i{i} a $end") + Body;

        Assert.Equal(100_000, Read(Wires(100_000)).Channels.Select(channel => channel.Net).Distinct().Count());
        Assert.Contains("more signals than the limit", Refusal(Wires(100_001)));
    }

    [Fact]
    public void Wide_vectors_make_room_for_narrow_ones()
    {
        static string Vectors(int count, int width) =>
            Scale + Lines(count, i => $"$var reg {width} v{i} v $end") + "$var reg 8 ! lcd $end " + Body;

        Assert.Equal(8, Read(Vectors(1, int.MaxValue)).Channels.Count);
        Assert.Equal(8, Read(Vectors(1000, 512)).Channels.Count);
        Assert.Contains("past the limit of 200000 bits", Refusal(Vectors(25_000, 8)));
    }

    [Fact]
    public void Names_are_limited_one_by_one_and_in_all()
    {
        string deep = Repeat($"$scope module {new string('m', 1000)} $end\n", 200);
        string leaves = Repeat("$scope module s $end $var wire 1 ! a $end $upscope $end\n", 100);

        Assert.Contains("a name is longer than the limit", Refusal($"{Scale}$var wire 1 ! {new string('a', 1025)} $end {Body}"));
        Assert.Contains("characters in all", Refusal(Scale + deep + leaves));
    }

    [Fact]
    public void A_header_or_a_comment_cannot_go_on_for_ever()
    {
        string words = Repeat(new string('w', 1023) + " ", 33 << 10);

        Assert.Contains("header is longer than the limit", Refusal("$comment " + words));
        Assert.Contains("a comment has no $end within the limit", Refusal(TwoWires + "#0 $comment " + words[..(2 << 20)]));
    }

    [Fact]
    public void A_table_may_have_1024_columns()
    {
        static string Table(int channels) => "Time [s]" + Repeat(",a", channels) + "\n0" + Repeat(",1", channels) + "\n";

        Assert.Equal(1023, Read(Table(1023)).Channels.Count);
        Assert.Contains("more columns than the limit", Refusal(Table(1024)));
    }

    [Theory]
    [InlineData(TwoWires + "#0 0!\n#1728000000000001\n")]
    [InlineData(TwoWires + "#0 0!\n#99999999999999999999999999999999999999\n")]
    [InlineData("Time [s],a\n0,0\n1728000.000001,1\n")]
    [InlineData("Time [s],a\n-1e28,0\n")]
    [InlineData("Time [s],a\n2025-01-01T00:00:00Z,0\n2025-01-22T00:00:00Z,1\n")]
    public void Time_ends_at_20_days(string text) => Assert.Matches(@"line \d: .* limit of 20 days", Refusal(text));

    [Fact]
    public void Counted_samples_end_at_20_days_too()
    {
        Assert.Equal(Instant.End, Read(TwoWires + "#0 0! #1728000000000000\n").End);
        Assert.Contains("20 days", Refusal(Session("samplerate=1 Hz\nprobe1=a\nunitsize=1", ("logic-1", new byte[1_728_001]))));
        Assert.Contains("20 days", Refusal("; Samplerate: 0.001 Hz\n" + Repeat("0,1\n", 1729)));
    }

    [Fact]
    public void A_gzip_bomb_is_refused()
    {
        byte[] blanks = Gzip(Bytes(new string(' ', 8 << 20)));

        Assert.Contains("expands past the limit", Refusal([.. Gzip(Bytes(Scale)), .. Enumerable.Repeat(blanks, 9).SelectMany(b => b)]));
    }

    [Fact]
    public void A_session_that_would_expand_past_16_GiB_is_refused_unread()
    {
        byte[] session = Session(Probe, Enumerable.Range(1, 5).Select(n => ($"logic-1-{n}", new byte[1])));
        // In the zip directory, a member's unpacked size stands 22 bytes before its name.
        for (int n = 1; n <= 5; n++)
            BinaryPrimitives.WriteUInt32LittleEndian(session.AsSpan(session.AsSpan().LastIndexOf(Bytes($"logic-1-{n}")) - 22), 0xF000_0000);

        Assert.Contains("expands past the limit of 16 GiB", Refusal(session));
    }

    [Fact]
    public void A_session_that_shrinks_a_thousandfold_is_read()
    {
        byte[] samples = new byte[40_000_000];
        samples[^1] = 1;

        Assert.Equal("0:0 39999999000:1", Read(Session(Probe, ("logic-1-1", samples))).Levels);
    }

    [Theory]
    [InlineData(65_534, 1)]
    [InlineData(200, 50_000)]
    public void An_archive_with_too_large_a_directory_is_refused(int members, int nameLength) => Assert.Contains(
        "limit of 65535 members",
        Refusal(Session(Probe, Enumerable.Range(1, members).Select(n => (new string('x', nameLength) + n, Array.Empty<byte>())))));
}
