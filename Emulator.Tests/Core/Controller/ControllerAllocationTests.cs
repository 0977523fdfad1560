using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

public class ControllerAllocationTests
{
    [Theory]
    [InlineData("splc780", 3000, OnBusy.Drop, "ddram-address stale-read")]
    [InlineData("hd44780", 1, OnBusy.Accept, "ddram-address power-on-wait stale-read while-busy")]
    [InlineData("hd44780", 1, OnBusy.Drop, "ddram-address power-on-wait slow-oscillator stale-read while-busy")]
    [InlineData("ks0066", 43, OnBusy.Drop, "busy-recovery ddram-address power-on-wait slow-oscillator stale-read while-busy")]
    public void Once_warm_no_operation_allocates_even_when_it_breaks_a_rule(string chip, int microseconds, OnBusy onBusy, string rules)
    {
        var controller =
            new Controller(ChipNamed(chip), new() { OnBusy = onBusy, PowerOn = Instant.Zero - Ms(microseconds > 100 ? 50 : 9.99) });
        Duration wait = Us(microseconds);
        byte[] bytes = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        byte[] reads = new byte[512];
        Operation[] operations = [.. bytes.SelectMany(value => new[]
        {
            Operation.WriteInstruction(wait, value), Operation.WriteData(wait, value), Operation.ReadData(wait), Operation.ReadStatus(wait),
        })];
        Instant now = Instant.Zero;

        void Exercise()
        {
            foreach (byte value in bytes)
            {
                controller.WriteInstruction(now += wait, value);
                controller.WriteData(now += wait, value);
                controller.ReadData(now += wait);
                controller.ReadStatus(now += wait);
            }
            controller.WriteInstruction(now += Ms(3), 0xFF);
            controller.WriteData(now += Ms(3), 0x41);
            controller.ReadData(now += Ms(3));
            now = controller.Run(controller.WriteData(now, wait, bytes), operations, reads);
        }

        Exercise();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exercise();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(rules.Split(' '), controller.Findings.Select(finding => finding.Rule).Order());
    }

    [Fact]
    public void Drawing_the_dots_into_a_buffer_allocates_nothing()
    {
        var lcd = LcdModule.Create("hd44780-40x4");
        var master = new ParallelMaster(lcd);
        master.Initialize();
        master.Print("A\u0001");
        master.WriteInstruction(0x0F);
        byte[] dots = new byte[160 * 55];

        lcd.DrawDots(dots);
        long before = GC.GetAllocatedBytesForCurrentThread();
        lcd.DrawDots(dots);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
