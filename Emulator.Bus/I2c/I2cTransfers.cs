namespace LcdEmu;

/// <summary>The I²C bus a byte at a time: routes each transfer to the target that it addresses.</summary>
internal sealed class I2cTransfers
{
    private readonly List<II2cTarget> _targets = [];

    /// <summary>The target of the transfer under way.</summary>
    public II2cTarget? Selected { get; private set; }

    public bool IsRead { get; private set; }

    public AddressBook Addresses { get; } = new();

    /// <exception cref="ArgumentException">Another target has its address.</exception>
    public void Attach(II2cTarget target)
    {
        if (Find(target.Address) is not null)
            throw new ArgumentException($"Address 0x{target.Address:X2} is taken already.");
        _targets.Add(target);
    }

    public II2cTarget? Find(int address)
    {
        foreach (II2cTarget target in _targets)
        {
            if (target.Address == address)
                return target;
        }
        return null;
    }

    public void Address(Instant at, byte value, bool acknowledged)
    {
        IsRead = (value & 1) != 0;
        II2cTarget? target = Find(value >> 1);
        if (acknowledged)
            Addresses.Answered(value >> 1);
        else if (!(IsRead && target?.Acknowledges(isRead: false) == true))
            Addresses.Unanswered(at, value >> 1);
        Selected = target?.Begin(at, IsRead, acknowledged) == true ? target : null;
    }

    public void Write(Instant at, byte value, bool acknowledged)
    {
        if (Selected is null || !acknowledged)
            return;
        Addresses.Reached(Selected.Address);
        Selected.Write(at, value);
    }

    /// <summary>A STOP, or a repeated START.</summary>
    public void End(Instant at, int strayBits = 0)
    {
        if (strayBits > 0)
            Selected?.Cut(at, strayBits);
        Selected = null;
    }
}
