using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>Hands whole bytes from any bus to one controller, and shows them to the rules that watch from outside it.</summary>
internal sealed class ChipLink(Board board, Controller controller, int index)
{
    private readonly FindingLog _log = board.Log;

    public Controller Controller { get; } = controller;

    public Advisor Advisor { get; } = new(board, controller, index);

    /// <summary>Set by the bus, since the flow chart depends on it.</summary>
    public InitFlow? InitFlow { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(Instant at, Transfer transfer) => Controller.Busy.Admits(at, transfer, _log);

    /// <summary>A whole write or data read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deliver(Instant at, Transfer transfer)
    {
        if (Admits(at, transfer))
            Execute(at, transfer);
        else
            Tell(at, transfer, Outcome.Lost, Controller.Registers.Cell);
    }

    public void Execute(Instant at, Transfer transfer)
    {
        int cell = Controller.Registers.Cell;
        if (InitFlow is { IsOver: false })
            InitFlow.Observe(at, transfer);
        Advisor.Before(at, transfer);
        Controller.Execute(at, transfer);
        Advisor.After(at, transfer, cell);
        if (board.Journal is not null)
            Tell(at, transfer, _log.IsMuted ? Outcome.Stray : Outcome.Executed, cell);
    }

    /// <summary>Makes a byte known that changes nothing: a status read, or one that was lost.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Tell(Instant at, Transfer transfer, Outcome outcome, int cell) =>
        board.Journal?.Invoke(new(at, index, transfer, outcome, cell));
}
