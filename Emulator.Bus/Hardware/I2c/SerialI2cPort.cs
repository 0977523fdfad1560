using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>A controller's own I²C interface. It only receives, and it acknowledges even a byte that it drops as busy (assumed).</summary>
/// <remarks>Also assumed: it never stretches the clock, and does not answer a read.</remarks>
internal sealed class SerialI2cPort : I2cTarget
{
    private readonly MpuInterface _mpu;
    private readonly ControlBytes _framing = new();
    private bool _hasTold;

    public SerialI2cPort(int address, MpuInterface mpu) : base(address) =>
        (_mpu, HasChipSelect) = (mpu, mpu.Controller.Times.Chip.I2c!.HasChipSelect);

    public override bool Acknowledges(bool isRead) => !isRead;

    public override void Begin(Instant at, bool isRead) => _framing.Restart();

    public override void Write(in I2cByte written) => Take(written.At, written.Value);

    public override void Write(Instant at, ReadOnlySpan<byte> values, in I2cPace pace)
    {
        Duration byteTime = pace.ByteTime;
        for (int i = 0; i < values.Length; i++, at += byteTime)
            Take(at, values[i]);
    }

    /// <summary>Assumed: it takes a byte at the rise of the acknowledge clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Instant at, byte value)
    {
        if (_framing.Take(value) is { } transfer)
            _mpu.TakeByte(at, transfer);
        else if (!_hasTold || !ControlBytes.IsWellFormed(value))
            Tell(at, value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Tell(Instant at, byte control)
    {
        _hasTold = true;
        _mpu.Controller.Events.ControlBytes.Emit(new(_mpu.Controller.Events.StampOf(at), control));
    }
}
