using LcdEmu.Runs;

namespace LcdEmu.Tests;

/// <summary>The rule passes quickly over a text by one writer. It must still know of it when another writer comes.</summary>
public sealed class TwoWritersTests : IDisposable
{
    private const int Rs = 10, E = 11, Db0 = 2, Data = 0x100;

    private readonly Run _run = TestRun.StartWith(
        runner => runner, "--pins=rs=10,e=11,d0=2,d1=3,d2=4,d3=5,d4=6,d5=7,d6=8,d7=9", "--for=10s");

    public TwoWritersTests()
    {
        _run.Board.SetPin(E, Drive.Low);
        _run.Wait(BusKit.Ms(100));
        Send(writer: 0, 0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06, 0x80);
    }

    private IEnumerable<string> Rules => _run.Report().Findings.Select(finding => finding.Rule);

    public void Dispose() => _run.Dispose();

    [Fact]
    public void A_text_that_has_gone_on_for_longer_than_any_pause_can_still_be_broken_into()
    {
        Send(writer: 0, [.. "Water level:".Select(letter => Data | letter)]);
        Send(writer: 1, 0xC0, Data | '!');
        Send(writer: 0, Data | '7');

        Assert.Contains("two-writers", Rules);
    }

    [Theory]
    [InlineData(0x0C, true)]
    [InlineData(0x81, false)]
    public void A_writer_that_goes_on_with_an_instruction_is_astray_unless_that_sets_the_address(int instruction, bool isAstray)
    {
        Send(writer: 0, Data | 'a');
        Send(writer: 1, 0xC0, Data | '!');
        Send(writer: 0, instruction, Data | 'b');

        Assert.Equal(isAstray, Rules.Contains("two-writers"));
    }

    private void Send(int writer, params int[] codes)
    {
        _run.Board.Caller = new Caller(1).By(writer);
        foreach (int code in codes)
        {
            Set(Rs, code >> 8);
            for (int bit = 0; bit < 8; bit++)
                Set(Db0 + bit, code >> bit);
            Set(E, 1);
            Set(E, 0);
            _run.Wait(BusKit.Ms(6));
        }
    }

    private void Set(int pin, int level)
    {
        _run.Board.SetPin(pin, (Drive)(level & 1));
        _run.Wait(BusKit.Ns(1000));
    }
}
