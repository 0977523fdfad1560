namespace LcdEmu.Traces;

/// <summary>Counts what a live driver does, and stops it when it hangs or is to be cut off.</summary>
internal sealed class Supervisor : IProbe
{
    private readonly LcdModule _module;
    private readonly long _maxAccesses;
    private readonly int _cutAfter;
    private Instant _lastStrobeAt;

    public Supervisor(LcdModule module, long maxAccesses, int cutAfter = int.MaxValue)
    {
        (_module, _maxAccesses, _cutAfter) = (module, maxAccesses, cutAfter);
        module.Host.Probe = this;
    }

    public long Accesses { get; private set; }

    /// <summary>Falls of E, or bytes on a bus that has no E.</summary>
    public int Strobes { get; private set; }

    private Instant LastStrobeAt => _module.Bus!.Parallel?.LastStrobeAt ?? _module.Board.Links[0].Controller.Busy.LatchedAt;

    /// <summary>Returns why the driver did not finish, or null.</summary>
    public string? Run(Action<LcdModule> driver)
    {
        try
        {
            driver(_module);
            return null;
        }
        catch (OperationCanceledException) when (Accesses > _maxAccesses || Strobes >= _cutAfter)
        {
            return "the driver hung";
        }
        catch (Exception thrown) when (thrown is not OutOfMemoryException)
        {
            return $"the driver threw {thrown.GetType().Name}";
        }
        finally
        {
            _module.Host.Probe = null;
        }
    }

    public void CatchUp(Instant at)
    {
        Count();
        _lastStrobeAt = LastStrobeAt;
    }

    public void Changed(Instant at)
    {
        if (LastStrobeAt != _lastStrobeAt)
            Strobes++;
        Count();
    }

    public void Sampled(Instant at, uint lines) => Count();

    /// <summary>It goes on throwing, so a driver that swallows one exception still gets no further.</summary>
    private void Count()
    {
        if (++Accesses > _maxAccesses || Strobes >= _cutAfter)
            throw new OperationCanceledException("The sweep has stopped the driver.");
    }
}
