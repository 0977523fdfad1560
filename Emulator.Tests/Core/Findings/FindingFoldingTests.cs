using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

public class FindingFoldingTests
{
    private readonly ControllerDriver _lcd = new();
    private readonly FindingLog _log = new();

    private List<Finding> Logged => _log.Explain(_ => new("What.", "How.", ""));

    [Fact]
    public void Repeats_fold_into_a_count_the_worst_value_and_the_first_five_places()
    {
        var places = new List<Instant>();
        foreach (int gap in new[] { 30, 20, 25, 30, 30, 10, 10 })
            places.Add(_lcd.Print("A").WriteAfter(Us(gap), 0x42).Now);

        Finding finding = _lcd.OnlyFinding;
        Assert.Equal((7, places[0], Us(10), Ps(37_037_038)), (finding.Count, finding.Time, finding.Measured, finding.Limit));
        Assert.Equal(places[..5], finding.Places);
        finding.Says(message: ["written 30 µs after", $"The worst, at {places[5]}, was 10 µs against 37.037 µs."]);
    }

    [Fact]
    public void The_worst_is_the_farthest_from_its_own_limit_and_is_not_told_twice()
    {
        Finding finding = _lcd.Send(0x01).WriteAfter(Ms(1), 0x41).Print("A").WriteAfter(Us(1), 0x42).OnlyFinding;
        Assert.Equal((Ms(1), Ps(1_518_518_519)), (finding.Measured, finding.Limit));
        Assert.DoesNotContain("worst", finding.Message);
    }

    [Fact]
    public void Errors_come_first_and_then_the_earliest()
    {
        _lcd.Send(0xFF).Print("A").Read();
        _lcd.WriteAfter(Us(40), 0x41).WriteAfter(Us(1), 0x41);
        Assert.Equal(["while-busy", "ddram-address", "stale-read", "slow-oscillator"], _lcd.Rules);
    }

    [Fact]
    public void Findings_at_one_time_keep_the_order_of_the_rules_and_a_wrong_pin_map_leads_unless_allowed()
    {
        foreach (RuleId rule in new[] { RuleId.DisplayOff, RuleId.PinMap, RuleId.DataHold, RuleId.ECycle, RuleId.StaleRead })
            _log.Add(new(rule, Instant.Zero));
        List<Finding> findings = Logged;
        Assert.Equal(["pin-map", "e-cycle", "data-hold", "stale-read", "display-off"], findings.Select(finding => finding.Rule));
        Assert.True(Finding.GravestFirst(findings[0].Allowed(), findings[3]) > 0);
    }

    [Fact]
    public void A_finding_prints_as_a_heading_the_message_the_fix_and_the_source()
    {
        Finding finding = _lcd.Send(0x01).WriteAfter(Ms(1.2034), 0x41).WriteAfter(Us(1), 0x41).OnlyFinding;
        Assert.Equal(
            ["error while-busy at 101.2034 ms (2 times)", "  " + finding.Message, "  Fix: " + finding.Fix, "  " + finding.Source],
            finding.ToString().Split('\n'));
        Assert.Empty(finding.AfterEffects);
    }

    [Fact]
    public void An_allowed_finding_is_a_note_that_says_so()
    {
        var finding = new Finding(RuleId.StaleRead, At(2), new("What.", "How.", ""));
        Assert.Equal("note stale-read at 2 ms, allowed\n  What.\n  Fix: How.", finding.Allowed().ToString());
        Assert.Equal("warning stale-read at 2 ms\n  What.\n  Fix: How.", finding.ToString());
        Assert.Equal((false, true, 1), (finding.IsAllowed, finding.Allowed().IsAllowed, finding.Count));
        Assert.Equal([At(2)], finding.Places);
    }

    [Fact]
    public void While_the_bytes_are_garbled_what_they_break_folds_under_the_cause()
    {
        var heard = new List<(RuleId, bool)>();
        _log.Listener = (incident, isAfterEffect) => heard.Add((incident.Rule, isAfterEffect));
        _log.Add(new(RuleId.WhileBusy, At(1)));
        Assert.False(_log.IsFolding);
        _log.Garble(RuleId.WhileBusy);
        _log.Garble(RuleId.NibbleMismatch);
        Assert.True(_log.IsFolding);
        foreach (RuleId rule in new[] { RuleId.DdramAddress, RuleId.StaleRead, RuleId.DdramAddress })
            _log.Add(new(rule, At(2)));

        Assert.Contains("\n  After-effects: stale-read, ddram-address (2 times).\n", Assert.Single(Logged).ToString());
        Assert.Equal(
            [(RuleId.WhileBusy, false), (RuleId.DdramAddress, true), (RuleId.StaleRead, true), (RuleId.DdramAddress, true)], heard);
        Assert.Equal(RuleId.WhileBusy, _log.FirstLoss);
    }

    [Fact]
    public void A_finding_can_be_folded_under_another_with_its_own_after_effects()
    {
        _log.Add(new(RuleId.EPulse, At(1)));
        _log.Add(new(RuleId.WhileBusy, At(2)), cause: null, times: 3);
        _log.Add(new(RuleId.ExpectedText, At(3)), cause: RuleId.WhileBusy, times: 2);
        _log.Fold(RuleId.WhileBusy, under: RuleId.WhileBusy);
        _log.Fold(RuleId.WhileBusy, under: RuleId.ECycle);
        _log.Fold(RuleId.ECycle, under: RuleId.EPulse);
        Assert.Equal([At(2), At(2), At(2)], Logged[1].Places);

        _log.Fold(RuleId.WhileBusy, under: RuleId.EPulse);
        Assert.Equal(new Dictionary<string, long> { ["while-busy"] = 3, ["expected-text"] = 2 }, Assert.Single(Logged).AfterEffects);
        Assert.Equal((true, false), (_log.Has(RuleId.EPulse), _log.Has(RuleId.WhileBusy)));
    }

    [Fact]
    public void Nothing_is_reported_about_a_stray_strobe()
    {
        _log.IsMuted = true;
        _log.Add(new(RuleId.WhileBusy, At(1)), losesInstruction: true);
        Assert.Equal((0, null, true), (Logged.Count, _log.FirstLoss, _log.IsFolding));
    }

    [Fact]
    public void The_first_loss_is_that_of_an_instruction_not_of_data()
    {
        var lcd = new ControllerDriver(new(Chip.Splc780), Instant.Zero);
        Assert.Null(lcd.WriteAfter(Ms(1), 0x41).Send(0x06).WriteAfter(Us(1), 0x41).State.Log.FirstLoss);
        Assert.Equal(RuleId.WhileBusy, lcd.SendAfter(Us(1), 0x06).State.Log.FirstLoss);

        var early = new ControllerDriver(new(Chip.Splc780), Instant.Zero);
        Assert.Equal(RuleId.PowerOnWait, early.SendAfter(Ms(1), 0x06).Send(0x06).SendAfter(Us(1), 0x06).State.Log.FirstLoss);
        Assert.Null(new ControllerDriver(options: new() { OnBusy = OnBusy.Accept }).Send(0x06).SendAfter(Us(1), 0x06).State.Log.FirstLoss);
    }

    [Fact]
    public void A_check_reports_only_what_is_under_the_limit()
    {
        var limit = new Limit(Us(5), Duration.Zero);
        foreach (int measured in new[] { 9, 5, 3, 4, 5 })
            _log.Measure(ref limit, Us(measured), RuleId.EPulse, At(measured));
        Finding finding = Assert.Single(Logged);
        Assert.Equal((2, Us(3), Us(5)), (finding.Count, finding.Measured, finding.Limit));
    }

    private static Instant At(int milliseconds) => Instant.Zero + Ms(milliseconds);
}
