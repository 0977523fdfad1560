namespace LcdEmu;

/// <summary>Which addresses went unanswered and which were sent data: tells a wrong address from a scan.</summary>
internal sealed class AddressBook
{
    private const int AddressCount = 128;

    /// <summary>A driver that looks for its device tries a few addresses. One that tries this many is scanning.</summary>
    private const int ScanLength = 8;

    private readonly long[] _unanswered = new long[AddressCount];
    private readonly Instant[] _firstAt = new Instant[AddressCount];
    private readonly long[] _answered = new long[AddressCount];
    private readonly bool[] _reached = new bool[AddressCount];

    /// <summary>The address that went unanswered most often, unless a scan explains that.</summary>
    public int? MostMissed
    {
        get
        {
            // A scan tries each address alike, give or take the round that the recording cuts short.
            long[] tries = [.. _unanswered.Where(count => count > 0).OrderBy(count => count)];
            long scans = tries.Length < ScanLength ? 0 : tries[tries.Length / 2] + 1;
            return tries.Length == 0 || tries[^1] <= scans ? null : Array.IndexOf(_unanswered, tries[^1]);
        }
    }

    public static Explanation Explain(Incident first, ModuleTarget module)
    {
        int tried = (int)first.Detail;
        int own = module.Address;
        string message = $"Nothing answered at 0x{tried:X2}, and no data ever reached the module"
            + (module.IsAddressKnown && own != tried ? $" at 0x{own:X2}." : ".");

        // An 8-bit address given to a 7-bit API is shifted once too often; the reverse is shifted once too seldom.
        int[] candidates = module.IsAddressKnown ? [own] : [own, .. Enumerable.Range(0, AddressCount).Where(module.Fits).Reverse()];
        int doubled = Array.Find(candidates, address => address << 1 == (tried & ~1));
        int halved = Array.Find(candidates, address => address >> 1 == tried);
        string fix = doubled != 0 ? $"0x{tried:X2} is the 8-bit form of 0x{doubled:X2}. Give the driver the 7-bit address, 0x{doubled:X2}."
            : halved != 0 ? $"0x{halved:X2} was sent as the whole address byte. Shift it left by one, to 0x{halved << 1:X2}."
            : module.AdviseOnAddress(tried);
        return new(message, fix, module.AddressSource);
    }

    public void Unanswered(Instant at, int address)
    {
        if (_unanswered[address]++ == 0)
            _firstAt[address] = at;
    }

    public void Answered(int address) => _answered[address]++;

    public void Reached(int address) => _reached[address] = true;

    public void Conclude(FindingLog log, int moduleAddress)
    {
        // A driver that probes a few addresses in turn has found the module as often as it has missed any other.
        if (!_reached[moduleAddress] && MostMissed is { } address && _unanswered[address] > _answered[moduleAddress])
            log.Add(new(RuleId.I2cAddress, _firstAt[address], Detail: address), cause: null, _unanswered[address]);
    }
}
