using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LcdEmu.Reports;

/// <summary>A word of the <see cref="History"/> takes a new value.</summary>
/// <param name="At">When.</param>
/// <param name="Value">The new one.</param>
/// <param name="Word">Its place in the row.</param>
/// <param name="IsWithPrevious">Whether the same look at the module found the change before it.</param>
internal readonly record struct WordChange(Instant At, double Value, int Word, bool IsWithPrevious);

/// <summary>The module's state as a row of numbers, and how they change outside the omissions.</summary>
/// <remarks>
/// The backlight and the supply, then for each controller its RAM and its <see cref="Fields"/>. The page is told this layout.
/// </remarks>
internal sealed class History
{
    /// <summary>Dimming can switch a backlight any number of times between two instructions.</summary>
    public const int MaxSwitches = 10_000;

    private const int Switches = 2;

    /// <summary>The registers, by the names that the page's script knows them by.</summary>
    /// <remarks>All but the first follow from the <see cref="Mode"/>.</remarks>
    public static readonly (string Name, Func<ControllerHardware, double> Read)[] Fields =
    [
        ("cell", chip => chip.Registers.Cell),
        ("shift", chip => chip.Registers.Shift),
        ("isOn", chip => Bit(chip.Registers.DisplayOn)),
        ("isLit", chip => Bit(chip.IsLit)),
        ("offLevel", chip => Palette.LevelsAt(chip.Drive).Off),
        ("onLevel", chip => Palette.LevelsAt(chip.Drive).On),
        ("isDouble", chip => Bit(chip.Registers.DoubleHeight)),
        ("hasCursor", chip => Bit(chip.Registers.Cursor)),
        ("blinks", chip => Bit(chip.Registers.Blink)),
        ("hasTwoLines", chip => Bit(chip.Registers.TwoLines)),
        ("isTall", chip => Bit(chip.Registers.TallFont)),
        ("increments", chip => Bit(chip.Registers.Increments)),
        ("shiftsOnWrite", chip => Bit(chip.Registers.ShiftsOnWrite)),
        ("isUninitialised", chip => Bit(chip.ShowsBoxes)),
        ("poweredAt", chip => chip.Busy.Epoch.TotalNanoseconds),
    ];

    private static readonly int WordsPerController = Cells.Count + Fields.Length;
    private static readonly int TallFontWord = Cells.Count + Array.FindIndex(Fields, field => field.Name == "isTall");

    private readonly List<WordChange> _changes = [];
    private readonly double[] _state;

    /// <summary>Each controller as it was last seen, so that a look at it need not go through all its words.</summary>
    private readonly (ushort[] Ram, Mode Mode)[] _seen;
    private LcdModule _module;
    private (bool IsLit, bool IsPowered) _switches;
    private long _switchCount;
    private bool _isSwitchUnrecorded;

    public History(LcdModule module, Instant start)
    {
        (_module, Start, _switches) = (module, start, (IsLit(module), true));
        _state = new double[Switches + (module.Hardware.Controllers.Length * WordsPerController)];
        _seen = Array.ConvertAll(module.Hardware.Controllers, _ => (new ushort[Cells.Count], default(Mode)));
        Follow(module, start);
    }

    public Instant Start { get; }

    /// <summary>Before the first, all words are zero.</summary>
    public ReadOnlySpan<WordChange> Changes => CollectionsMarshal.AsSpan(_changes);

    /// <summary>From this time on the backlight and the supply were looked at only with each byte.</summary>
    public Instant? SwitchesEndAt { get; private set; }

    public bool UsesTallFont => _changes.Exists(change => (change.Word - Switches) % WordsPerController == TallFontWord);

    /// <summary>Tells whether the module has power, which may be no news. The backlight is looked at too.</summary>
    public void Supply(Instant at, bool isPowered)
    {
        if (_switches == (IsLit(_module), isPowered))
            return;
        _switches = (IsLit(_module), isPowered);
        if (++_switchCount <= MaxSwitches)
            Record(at);
        else
            (SwitchesEndAt, _isSwitchUnrecorded) = (SwitchesEndAt ?? at, true);
    }

    /// <summary>Looks at the whole module.</summary>
    public void Record(Instant at)
    {
        int first = _changes.Count;
        Set(at, first, 0, Bit(_switches.IsLit));
        Set(at, first, 1, Bit(_switches.IsPowered));
        ControllerHardware[] controllers = _module.Hardware.Controllers;
        for (int i = 0, word = Switches; i < controllers.Length; i++, word += WordsPerController)
        {
            ControllerHardware chip = controllers[i];
            ref var seen = ref _seen[i];
            ReadOnlySpan<ushort> ram = chip.Ram.AsSpan(0, Cells.Count);
            for (int cell = 0; (cell += ram[cell..].CommonPrefixLength(seen.Ram.AsSpan(cell))) < ram.Length; cell++)
                Set(at, first, word + cell, seen.Ram[cell] = ram[cell]);
            int fields = Mode.Of(chip) == seen.Mode ? 1 : Fields.Length;
            for (int field = 0; field < fields; field++)
                Set(at, first, word + Cells.Count + field, Fields[field].Read(chip));
            seen.Mode = Mode.Of(chip);
        }
        _isSwitchUnrecorded = false;
    }

    /// <summary>Replaces the changes in each omission with those that lead straight to its end.</summary>
    public void Omit(List<Omission> omissions)
    {
        Span<WordChange> changes = CollectionsMarshal.AsSpan(_changes);
        double[] state = new double[_state.Length];
        int next = 0, count = 0;
        foreach (Omission gap in omissions)
        {
            for (; next < changes.Length && changes[next].At < gap.From; next++)
            {
                state[changes[next].Word] = changes[next].Value;
                changes[count++] = changes[next];
            }
            double[] before = [.. state];
            for (; next < changes.Length && changes[next].At <= gap.To; next++)
                state[changes[next].Word] = changes[next].Value;
            for (int word = 0, first = count; word < state.Length; word++)
            {
                if (state[word] == before[word])
                    continue;
                changes[count] = new(gap.To, state[word], word, IsWithPrevious: count > first);
                count++;
            }
        }
        _changes.RemoveRange(count, next - count);
    }

    /// <summary>Goes on with this module, as after a gap in the recording.</summary>
    public void Follow(LcdModule module, Instant from)
    {
        _module = module;
        Record(from);
        module.HearBytes(OnByte);
        module.Hardware.Events.Ports.Add((in ports) =>
        {
            if (!ports.IsPowerOn)
                Supply(ports.Stamp.At, _switches.IsPowered);
        });
    }

    private static int Bit(bool isSet) => isSet ? 1 : 0;

    private static bool IsLit(LcdModule module) => module.Connection?.Ports?.Backlight != false;

    /// <summary>Nearly all bytes are characters and status reads, after which one cell and AC are all that can have changed.</summary>
    private void OnByte(in BusEvent what)
    {
        ControllerHardware chip = _module.Hardware.Controllers[what.Controller];
        ref var seen = ref _seen[what.Controller];
        if (what.Instruction is not (Instruction.WriteData or Instruction.ReadStatus) || _isSwitchUnrecorded
            || (chip.Registers.Settings, chip.Registers.Shifts, chip.Busy.Epoch) != (seen.Mode.Settings, seen.Mode.Shifts, seen.Mode.Epoch))
        {
            Record(what.At);
            return;
        }
        int first = _changes.Count, word = Switches + (what.Controller * WordsPerController);
        Set(what.At, first, word + what.Cell, seen.Ram[what.Cell] = chip.Ram[what.Cell]);
        Set(what.At, first, word + Cells.Count, chip.Registers.Cell);
    }

    /// <summary>The changes from <paramref name="first"/> on are those of the present look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(Instant at, int first, int word, double value)
    {
        if (_state[word] != value)
            _changes.Add(new(at, _state[word] = value, word, IsWithPrevious: _changes.Count > first));
    }

    /// <summary>What a controller keeps while text is written to it. The default is that of none.</summary>
    private readonly record struct Mode(Settings Settings, long Shifts, double? Drive, Instant Epoch)
    {
        public static Mode Of(ControllerHardware chip) => new(chip.Registers.Settings, chip.Registers.Shifts, chip.Drive, chip.Busy.Epoch);
    }
}
