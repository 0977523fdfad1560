using FsCheck;
using FsCheck.Fluent;

namespace LcdEmu.Tests;

/// <summary>Each law holds from any state that a trial can leave the controller in.</summary>
public class InstructionLawTests
{
    private static readonly Arbitrary<Trial> Pasts =
        Trials.Of(Trials.Setup.Where(setup => setup.Hertz >= 190_000), Trials.Steps(Trials.Step, 30));

    [SeededProperty]
    public Property What_is_written_reads_back() => Prop.ForAll(
        Pasts, Gen.Choose(0x40, 0xFF).ToArbitrary(), ArbMap.Default.ArbFor<byte[]>(), (past, setAddress, bytes) =>
        {
            byte[] written = [.. bytes.Take(setAddress < 0x80 ? 64 : 80)];
            ControllerDriver lcd = After(past).Send((byte)setAddress).Write(written).Send((byte)setAddress);
            Assert.Equal(written, Array.ConvertAll(written, _ => lcd.Read()));
        });

    [SeededProperty]
    public Property Shifting_the_display_left_then_right_changes_nothing() => FromAnyState((lcd, before) =>
    {
        ControllerState between = lcd.Send(0x18).State;
        Assert.Equal((before.DisplayShift + 1) % LineLength(before), between.DisplayShift);
        Assert.Equal(before.AddressCounter, between.AddressCounter);
        Assert.Equal(Snapshot.Registers(before), Snapshot.Registers(lcd.Send(0x1C).State));
    });

    [SeededProperty]
    public Property Shifting_the_cursor_left_then_right_restores_the_address() => FromAnyState((lcd, before) =>
    {
        Assert.NotEqual(before.AddressCounter, lcd.Send(0x10).State.AddressCounter);
        Assert.Equal(before.AddressCounter, lcd.Send(0x14).State.AddressCounter);
    });

    [SeededProperty(40)]
    public Property The_window_comes_round_after_a_full_turn_and_no_sooner() => FromAnyState((lcd, before) =>
    {
        foreach (byte shift in new byte[] { 0x18, 0x1C })
        {
            int[] shifts = [.. Enumerable.Range(0, LineLength(before)).Select(_ => lcd.Send(shift).State.DisplayShift)];
            Assert.Equal(Enumerable.Range(0, LineLength(before)), shifts.Order());
            Assert.Equal(Snapshot.Registers(before), Snapshot.Registers(lcd.State));
        }
    });

    [SeededProperty]
    public Property Home_resets_the_address_and_the_shift_and_nothing_else() => FromAnyState((lcd, before) =>
    {
        ControllerState after = lcd.Send(0x02).State;
        AssertHome(before, after);
        Assert.Equal(before.Increments, after.Increments);
        Assert.Equal(before.Ddram, after.Ddram);
    });

    [SeededProperty]
    public Property Clear_is_Home_with_spaces_everywhere_and_increment() => FromAnyState((lcd, before) =>
    {
        ControllerState after = lcd.Send(0x01).State;
        AssertHome(before, after);
        Assert.True(after.Increments);
        Assert.Equal(Enumerable.Repeat<byte?>(0x20, 80), after.Ddram);
    });

    [SeededProperty(300)]
    public Property The_address_counter_is_always_inside_the_map() => Prop.ForAll(Trials.Any, trial =>
    {
        var run = new PlainRun(trial.Setup);
        return trial.WithPlainWaits().All(step => run.Take([step]).Controller.Save() switch
        {
            { InCgram: true } state => state.AddressCounter is >= 0x00 and <= 0x3F,
            { TwoLines: true } state => state.AddressCounter is (>= 0x00 and <= 0x27) or (>= 0x40 and <= 0x67),
            var state => state.AddressCounter is >= 0x00 and <= 0x4F,
        });
    });

    private static int LineLength(ControllerState state) => state.TwoLines ? 40 : 80;

    private static ControllerDriver After(Trial past) => new PlainRun(past.Setup).Take(past.WithPlainWaits()).Driver();

    private static Property FromAnyState(Action<ControllerDriver, ControllerState> law) => Prop.ForAll(Pasts, past =>
    {
        ControllerDriver lcd = After(past);
        law(lcd, lcd.State);
    });

    private static void AssertHome(ControllerState before, ControllerState after)
    {
        static object Settings(ControllerState s) => (s.ShiftsOnWrite, s.DisplayOn, s.Cursor, s.Blink, s.EightBit, s.TwoLines, s.TallFont);
        Assert.Equal((0, false, 0), (after.AddressCounter, after.InCgram, after.DisplayShift));
        Assert.Equal(Settings(before), Settings(after));
        Assert.Equal(before.Cgram, after.Cgram);
    }
}
