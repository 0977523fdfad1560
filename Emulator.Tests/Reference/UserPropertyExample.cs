using FsCheck;
using FsCheck.Fluent;

namespace LcdEmu.Tests;

/// <summary>How to test a driver of your own: any text, at any place, on any part in spec.</summary>
public class UserPropertyExample
{
    private static readonly Gen<Label> AnyLabel =
        from row in Gen.Choose(0, 3)
        from column in Gen.Choose(0, 19)
        from length in Gen.Choose(0, 30)
        from letters in Gen.Elements("ABCXYZabcxyz0189 .:%".ToCharArray()).ArrayOf(length)
        select new Label(row, column, new string(letters));

    private static readonly Arbitrary<Label[]> AnyLabels =
        Arb.From(AnyLabel.ArrayOf().Resize(6), labels => labels.Select((_, i) => (Label[])[.. labels[..i], .. labels[(i + 1)..]]));

    private static readonly Arbitrary<int> AnyKilohertzInSpec = Gen.Choose(190, 350).ToArbitrary();

    [SeededProperty(50)]
    public Property Labels_appear_in_place_on_every_part_in_spec() => Prop.ForAll(AnyLabels, AnyKilohertzInSpec, (labels, kilohertz) =>
    {
        var lcd = LcdModule.Create("hd44780-20x4", new ModuleOptions { Oscillator = Frequency.FromKilohertz(kilohertz) });
        var driver = new Driver(lcd.Parallel().Write, microseconds => lcd.Wait(Duration.FromMicroseconds(microseconds)));
        string[] expected = [.. Enumerable.Repeat(new string(' ', 20), 4)];

        driver.Begin();
        foreach (var (row, column, text) in labels)
        {
            driver.Print(row, column, text);
            expected[row] = expected[row].Remove(column, Math.Min(text.Length, 20 - column)).Insert(column, text)[..20];
        }

        Assert.Equal(expected, lcd.Screen.Lines);
        lcd.Report().ThrowIfFailed();
    });

    private sealed record Label(int Row, int Column, string Text);

    /// <summary>The code under test: four data wires, no reads, and text cut off at the end of its row.</summary>
    private sealed class Driver(Action<Pins, bool> setPin, Action<int> waitMicroseconds)
    {
        private static readonly int[] RowStarts = [0x00, 0x40, 0x14, 0x54];
        private static readonly Pins[] DataPins = [Pins.DB4, Pins.DB5, Pins.DB6, Pins.DB7];

        public void Begin()
        {
            setPin(Pins.E, false);
            waitMicroseconds(40_000);
            foreach (int nibble in new[] { 3, 3, 3, 2 })
            {
                SendNibble(isData: false, nibble);
                waitMicroseconds(4_100);
            }
            foreach (int code in new[] { 0x28, 0x0C, 0x06, 0x01 })
                Send(isData: false, code);
            waitMicroseconds(2_160);
        }

        public void Print(int row, int column, string text)
        {
            Send(isData: false, 0x80 + RowStarts[row] + column);
            foreach (char letter in text.Take(20 - column))
                Send(isData: true, letter);
        }

        private void Send(bool isData, int value)
        {
            SendNibble(isData, value >> 4);
            SendNibble(isData, value);
            waitMicroseconds(53);
        }

        private void SendNibble(bool isData, int nibble)
        {
            setPin(Pins.RS, isData);
            for (int bit = 0; bit < 4; bit++)
                setPin(DataPins[bit], ((nibble >> bit) & 1) == 1);
            waitMicroseconds(1);
            setPin(Pins.E, true);
            waitMicroseconds(1);
            setPin(Pins.E, false);
            waitMicroseconds(1);
        }
    }
}
