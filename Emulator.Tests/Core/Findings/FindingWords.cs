namespace LcdEmu.Tests;

internal static class FindingWords
{
    /// <summary>Asserts the phrases that each sentence of a finding must hold.</summary>
    public static void Says(this Finding finding, string[]? message = null, string[]? fix = null, string[]? source = null)
    {
        Assert.All(message ?? [], phrase => Assert.Contains(phrase, finding.Message));
        Assert.All(fix ?? [], phrase => Assert.Contains(phrase, finding.Fix));
        Assert.All(source ?? [], phrase => Assert.Contains(phrase, finding.Source));
    }
}
