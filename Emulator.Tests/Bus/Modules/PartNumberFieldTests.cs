namespace LcdEmu.Tests;

/// <summary>Each code on the page "Midas LCD Part Number System", put in turn into one number.</summary>
public class PartNumberFieldTests
{
    [Theory]
    [InlineData("MC*21605A6W-FPR", "construction", "=chip on board|COG=chip on glass")]
    [InlineData("MC*05A6W-FPR", "size", "108=8x1|216=16x2|420=20x4")]
    [InlineData("MC216*A6W-FPR", "character height", "02=2 mm|09=9 mm|20=20 mm")]
    [InlineData("MC21605*6W-FPR", "series", "A=A|ZB=Z, variant B")]
    [InlineData("MC21605A*W-FPR", "viewing direction", "3=3 o'clock|6=6 o'clock|9=9 o'clock|12=12 o'clock")]
    [InlineData("MC21605A6*-FPR", "temperature range", "S=0 to 50 °C|W=-20 to 70 °C|X=-30 to 80 °C")]
    [InlineData("MC21605A6W*-FPR", "font", "=English/Japanese|H=Hebrew|L=English/Japanese (special)|R=Cyrillic")]
    [InlineData("MC21605A6W*-FPR", "font", "K=European (English/German/French/Greek)|M=European (English/Scandinavian)")]
    [InlineData("MC21605A6W*-FPR", "font", "W=European (English/Greek)|U=European (English/Scandinavian/Icelandic)")]
    [InlineData("MC21605A6WK*-FPR", "bezel height", "=9.5 mm, or no bezel|2=8.9 mm|3=7.8 mm|4=7.8 mm|5=9.5 mm|6=7 mm|7=7 mm|8=6.4 mm")]
    [InlineData("MC21605A6WK*-FPR", "bezel height", "9=6.4 mm|A=5.5 mm|B=5.5 mm|D=6 mm|E=5 mm|F=4.7 mm|G=3.7 mm|H=7 mm")]
    [InlineData("MC21605A6W-*PR", "glass", "T=TN|S=STN|B=STN blue|G=STN grey|F=FSTN|F2=FFSTN|V=VA")]
    [InlineData("MC21605A6W-F*R", "polarity", "P=positive|N=negative")]
    [InlineData("MC21605A6W-FP*", "polariser", "R=reflective|M=transmissive|T=transflective")]
    [InlineData("MC21605A6W-FPT*", "backlight", "=none|LY=yellow-green LED|LW=white LED|LB=blue LED|LR=red LED|LA=amber LED")]
    [InlineData("MC21605A6W-FPT*", "backlight", "LO=orange LED|LG=green LED|LRGB=RGB LED")]
    [InlineData("MC21605A6W-FPTLW*", "interface", "=parallel|I=I²C|S=SPI")]
    [InlineData("MC21605A6W-FPTLW*", "voltage", "2.7=2.7 V|3=3 V|3.3V=3.3 V|5.5=5.5 V")]
    [InlineData("MC21605A6W-FPTLW*", "revision", "=|-V2=2")]
    public void Each_code_has_the_meaning_that_the_datasheets_give_it(string number, string field, string codes) =>
        Assert.All(codes.Split('|').Select(pair => pair.Split('=')), pair =>
        {
            var rows = ModuleSpec.Find(number.Replace("*", pair[0])).Describe().Where(row => row.Label == "Part number: " + field);
            Assert.Equal(pair[1].Length == 0 ? [] : [pair[1]], rows.Select(row => row.Value));
        });

    [Theory]
    [InlineData("K")]
    [InlineData("M")]
    [InlineData("U")]
    [InlineData("W")]
    public void Each_European_font_gets_the_European_ROM_which_is_exact_only_for_K(string font)
    {
        var module = ModuleSpec.Find($"MC21605A6W{font}-FPR");
        Assert.Equal("splc780-european", module.Rom);
        Assert.Equal(font != "K", module.Assumptions.Any(sentence => sentence.Contains("stands in")));
    }

    [Theory]
    [InlineData("4.4", 2.7, 4.4, 4.5)]
    [InlineData("4.5", 4.5, 4.5, 5.5)]
    public void The_voltage_is_the_typical_supply_of_its_range(string volts, double minimum, double typical, double maximum) =>
        Assert.Equal((minimum, typical, maximum), ModuleSpec.Find("MC21605A6W-FPR" + volts).Supply);

    [Theory]
    [InlineData("MC216A6W-FPR", "after 'MC' a Midas part number has five digits")]
    [InlineData("MC21605ABC6W-FPR", "after 'MC21605' a Midas part number has a series")]
    public void A_refusal_points_at_the_start_of_the_field(string number, string words) =>
        BusKit.Refuses<ArgumentException>(() => ModuleSpec.Find(number), words);
}
