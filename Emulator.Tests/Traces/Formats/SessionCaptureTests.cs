using LcdEmu.Traces;
using static LcdEmu.Tests.CaptureFixture;

namespace LcdEmu.Tests;

public class SessionCaptureTests
{
    private const string OneByte = "capturefile=logic-1\nsamplerate=1 MHz\nprobe1=SCL\nprobe3=SDA\nunitsize=1";

    [Fact]
    public void Version_1_has_one_member_and_probe_N_is_bit_N_minus_1()
    {
        var session = Read(Zip(
            ("version", Bytes("1")),
            ("logic-1", [0b001, 0b011, 0b101, 0b100]),
            ("metadata", Bytes("[device 1]\ncapturefile = logic-1\nunitsize = 1\nsamplerate = 200 kHz\n"
                + "probe1 = A\n trigger1 = 0\nprobe3 = B"))));

        Assert.Equal("A|B", session.Names);
        Assert.Equal("0:10 10000:11 15000:01", session.Levels);
        Assert.Equal(Duration.FromMicroseconds(5), session.Resolution);
        Assert.Equal(20_000, session.End.TotalNanoseconds);
    }

    [Fact]
    public void Chunks_are_read_in_numeric_order_and_analog_members_are_skipped()
    {
        var chunks = Enumerable.Range(1, 11).Reverse().Select(n => ($"logic-1-{n}", new[] { (byte)(n == 2 ? 1 : n == 10 ? 4 : 0) }));

        var session = Read(Session(OneByte + "\ntotal analog=1\nanalog9=A0", [("analog-1-9-1", new byte[44]), .. chunks]));

        Assert.Equal("0:00 1000:10 2000:00 9000:01 10000:00", session.Levels);
    }

    [Fact]
    public void A_sample_may_be_five_bytes_and_may_straddle_two_chunks() => Assert.Equal("0:0 41.667:1 83.333:0", Read(Session(
        "samplerate=24 MHz\nprobe34=CLK\nunitsize=5",
        ("logic-1-1", [9, 9, 9, 9, 0, 0, 0]),
        ("logic-1-2", [0, 0, 2, 0, 0, 0, 0, 1]))).Levels);

    [Fact]
    public void Without_a_rate_it_takes_the_given_period_or_is_refused()
    {
        byte[] session = Session("probe1=A\nunitsize=1", ("logic-1", [0, 1]));

        Assert.Matches("sample rate.*--resolution", Refusal(session));
        Assert.Equal("0:0 250:1", Read(session, Duration.FromNanoseconds(250)).Levels);
    }

    [Fact]
    public void A_stated_rate_is_not_overridden() =>
        Assert.Equal("0:00 1000:10", Read(Session(OneByte, ("logic-1", [0, 1])), Duration.FromNanoseconds(250)).Levels);

    [Fact]
    public void An_analog_session_is_refused_as_such() =>
        Assert.Contains("only analog", Refusal(Session("samplerate=1 MHz\ntotal analog=1\nanalog1=CH1", ("analog-1-1-1", new byte[8]))));

    [Fact]
    public void A_missing_chunk_is_named() =>
        Assert.Contains("'logic-1-2' are missing", Refusal(Session(OneByte, ("logic-1-1", [0]), ("logic-1-3", [1]))));

    [Fact]
    public void A_changed_sample_fails_the_checksum()
    {
        byte[] session = Session(OneByte, ("logic-1-1", [1, 5, 1, 5, 1, 5]));
        session[session.AsSpan().IndexOf((byte[])[1, 5, 1, 5, 1, 5])] = 0;

        Assert.Contains("'logic-1-1' of the archive is damaged", Refusal(session));
    }

    [Fact]
    public void A_session_without_its_end_is_refused() => Assert.Contains("cut off", Refusal(Session(OneByte, ("logic-1", [0]))[..^30]));
}
