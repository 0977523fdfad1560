namespace LcdEmu;

/// <summary>An incident that later traffic may yet excuse. If the chip had lost an instruction by then, that is its cause.</summary>
internal readonly struct Suspicion(Incident incident, FindingLog log)
{
    private readonly RuleId? _cause = log.Garbling ?? log.FirstLoss;

    public Incident Incident { get; init; } = incident;

    public void Report(FindingLog into, long times = 1) => into.Add(Incident, _cause, times);
}
