using LcdEmu.Reports;
using LcdEmu.Traces;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace LcdEmu.Tests.Reports.Html;

public class PageTests(Browser browser) : IClassFixture<Browser>
{
    /// <summary>For each dot, how far the canvas is there from the colour of off to that of on.</summary>
    private const string ReadDots = """
        () => {
          const { layout: [[width], [dotWidth, dotHeight], lefts, tops], palettes: [, { off, on }] } =
            JSON.parse(document.getElementById('data').textContent);
          const canvas = document.getElementById('glass');
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
          copy.drawImage(canvas, 0, 0);
          const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
          const [pixel, green] = [size => Math.floor(size * canvas.width / width), colour => (colour >> 8) & 255];
          return tops.flatMap(y => lefts.map(x =>
            (pixels[4 * (pixel(y + dotHeight / 2) * canvas.width + pixel(x + dotWidth / 2)) + 1] - green(off)) / (green(on) - green(off))));
        }
        """;

    [ToolFact("chromium")]
    public Task Markup_in_a_file_name_a_channel_name_and_the_screen_stays_text()
    {
        const string Markup = "</script><img src=x onerror=alert(1)>";
        const string Channel = "</svg><img/src/onerror=alert(1)>%%data%%";
        string vcd = Recording.AfterInitialising(
            (lcd, _) =>
            {
                lcd.EPulse = Duration.FromNanoseconds(100);
                lcd.Print(Markup);
            },
            "hd44780-40x2");
        using TraceFile trace = Recording.Open(vcd.Replace(" RS $end", $" {Channel} $end"), $"</title>{Markup}", new() { Pins = "rs=8" });
        return browser.Visit(trace.ToHtml(trace.Check().Expect("<!--" + Markup)), async page =>
        {
            await Expect(page.Locator("img")).ToHaveCountAsync(0);
            await Expect(page.Locator("header")).ToContainTextAsync($"</title>{Markup}");
            await Expect(page.Locator(".waveform title").First).ToHaveTextAsync(Channel);
            await Expect(page.Locator("[data-rule=expected-text]")).ToContainTextAsync("<!--" + Markup);
            await Expect(page.Locator("#glass")).ToHaveAccessibleNameAsync($"The screen shows: {Markup} / blank row");
        });
    }

    [ToolFact("chromium")]
    public Task The_keyboard_alone_steps_finds_a_broken_rule_and_plays() => browser.Visit(LostLetter(), async page =>
    {
        ILocator chosen = page.GetByRole(AriaRole.Option, new() { Selected = true }).And(page.Locator("#listing *"));
        for (int tabs = 0; tabs < 20 && await page.EvaluateAsync<string>("document.activeElement.id") != "listing"; tabs++)
            await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Home");
        await page.Keyboard.PressAsync("ArrowDown");
        await Expect(chosen).ToContainTextAsync("Function Set");
        await page.Keyboard.PressAsync("n");
        await Expect(chosen).ToContainTextAsync("'H', lost");
        await page.Keyboard.PressAsync("ArrowDown");
        await Expect(page.GetByRole(AriaRole.Slider, new() { Name = "Instruction" }))
            .ToHaveAttributeAsync("aria-valuetext", "Write Data, 'e' at 0x00");
        await Expect(page.Locator("#glass")).ToHaveAccessibleNameAsync("The screen shows: e / blank row");

        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator("#glass")).ToHaveAccessibleNameAsync("The screen shows: ello / blank row");
        await Expect(page.Locator("#play")).ToHaveTextAsync("Play");
    });

    [ToolFact("chromium")]
    public Task Clicking_a_finding_or_an_instruction_moves_the_slider_on_a_narrow_screen() => browser.Visit(LostLetter(), async page =>
    {
        await page.SetViewportSizeAsync(360, 700);
        ILocator slider = page.GetByRole(AriaRole.Slider, new() { Name = "Time" });
        await page.Locator("[data-rule=while-busy] button").ClickAsync();
        Assert.EndsWith("'H', lost, while-busy", await slider.GetAttributeAsync("aria-valuetext"), StringComparison.Ordinal);
        await Expect(slider).ToBeInViewportAsync();
        string before = await slider.InputValueAsync();

        await page.GetByText("'e' at 0x00").ClickAsync();
        await Expect(slider).Not.ToHaveValueAsync(before);
        await Expect(page.Locator("td.counter")).ToHaveAttributeAsync("title", "0x01, visible, address counter");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    });

    [ToolFact("chromium")]
    public Task A_cleared_dot_fades_nine_tenths_of_the_way_in_the_fall_time_and_rises_again()
    {
        string vcd = Recording.AfterInitialising((lcd, module) =>
        {
            lcd.Print("H");
            module.Wait(Duration.FromSeconds(1));
            lcd.ClearWait = Duration.FromMilliseconds(150);
            lcd.WriteInstruction(0x01);
            lcd.InstructionWait = Duration.FromMilliseconds(75);
            lcd.Print("Hi");
        });
        return browser.Visit(Recording.ToHtml(vcd), async page =>
        {
            async Task<double> FirstDotAt(string line)
            {
                await page.GetByText(line).Last.ClickAsync();
                return (await page.EvaluateAsync<double[]>(ReadDots))[0];
            }

            Assert.Equal(1, await FirstDotAt("Clear Display"), tolerance: 0.03);
            Assert.Equal(0.1, await FirstDotAt("'H' at 0x00"), tolerance: 0.03);
            Assert.Equal(1 - (0.9 * Math.Sqrt(0.1)), await FirstDotAt("'i' at 0x01"), tolerance: 0.03);
        });
    }

    [ToolFact("chromium")]
    public async Task The_page_draws_the_same_dots_as_the_emulator_after_random_instructions()
    {
        foreach (string name in new[] { "hd44780-20x4", "hd44780-16x1", "hd44780-40x4" })
        {
            var random = new Random(44780);
            var expected = new List<(int Line, string Dots)>();
            string vcd = Recording.AfterInitialising((lcd, module) => SendAtRandom(lcd, module, random, expected), name);
            await browser.Visit(Recording.ToHtml(vcd), async page =>
            {
                await page.SetViewportSizeAsync(990, 700);
                await page.Locator("#lag").UncheckAsync();
                int initialisation = await page.EvaluateAsync<int>("+document.getElementById('step').max") - expected[^1].Line;
                expected.Add((-initialisation, DotsOf(LcdModule.Create(name).Report())));
                foreach (var (line, dots) in expected.OrderBy(_ => random.Next()))
                {
                    string drawn = await page.EvaluateAsync<string>($$"""
                        () => {
                          const slider = document.getElementById('step');
                          slider.value = {{initialisation + line}};
                          slider.dispatchEvent(new Event('input'));
                          return ({{ReadDots}})().map(level => level > 0.7 ? '#' : level > 0.2 ? '+' : '.').join('');
                        }
                        """);
                    Assert.Equal(dots, drawn[..dots.Length]);
                }
            });
        }
    }

    [ToolFact("chromium")]
    public Task The_memory_shows_the_shifted_window_and_the_custom_glyphs() => browser.Visit(
        Recording.ToHtml(Recording.AfterInitialising((lcd, _) =>
        {
            lcd.Print("Hi");
            lcd.WriteInstruction(0x1C);
            lcd.WriteInstruction(0x48);
            lcd.Print("\x0E\x0A");
        })),
        async page =>
        {
            int[] line = [.. Enumerable.Range(0, 15), 0x27];
            Assert.Equal(
                line.Concat(line.Select(address => 0x40 + address)).Select(address => $"0x{address:X2}, visible"),
                await page.Locator("td.visible").EvaluateAllAsync<string[]>("cells => cells.map(cell => cell.title)"));
            await Expect(page.Locator(".ddram td").Nth(1)).ToHaveTextAsync("i69");
            await Expect(page.Locator("figure.counter svg")).ToHaveAccessibleNameAsync("Glyph 1: 0E 0A ?? ?? ?? ?? ?? ??");
        });

    [ToolFact("chromium")]
    public Task A_stretch_that_is_left_out_shows_no_screen_and_the_finding_after_it_shows_the_right_one() => browser.Visit(
        Recording.ToHtml(Recording.Long(24_000, hurried: 12_000)),
        async page =>
        {
            await page.Locator("[data-rule=slow-oscillator] button").ClickAsync();
            await Expect(page.Locator("#glass")).ToHaveAccessibleNameAsync($"The screen shows: {new('b', 16)} / {new('b', 16)}");
            await page.Locator("#step").FillAsync("10001");
            await Expect(page.Locator("#absent")).ToBeVisibleAsync();
            await Expect(page.Locator("#listing [aria-selected=true]")).ToContainTextAsync("1,910 lines left out");
            Assert.InRange(await page.Locator("#listing [role=option]").CountAsync(), 10, 100);
        });

    private static string LostLetter() => Recording.ToHtml(Recording.AfterInitialising((lcd, module) =>
    {
        lcd.ClearWait = Duration.FromMilliseconds(1);
        lcd.WriteInstruction(0x01);
        lcd.Print("H");
        module.Wait(Duration.FromMilliseconds(2));
        lcd.Print("ello");
    }));

    /// <summary>Notes the dots of the picture now and then, with the number of bytes so far.</summary>
    private static void SendAtRandom(ParallelMaster lcd, LcdModule module, Random random, List<(int Line, string Dots)> expected)
    {
        byte[] instructions =
            [0x04, 0x06, 0x07, 0x0A, 0x0D, 0x0E, 0x0F, 0x0F, 0x18, 0x1C, 0x20, 0x24, 0x28, 0x28, 0x40, 0x50, 0x80, 0x83, 0xC0];
        for (int line = 1; line <= 600; line++)
        {
            lcd.Enable = module.Spec.Columns == 40 && random.Next(2) == 0 ? Pins.E2 : Pins.E;
            module.Wait(Duration.FromMilliseconds(random.Next(20)));
            if (random.Next(4) == 0)
                lcd.WriteInstruction(instructions[random.Next(instructions.Length)]);
            else
                lcd.WriteData((byte)random.Next(random.Next(3) == 0 ? 16 : 256));
            if (line % 40 == 0)
                expected.Add((line, DotsOf(module.Report())));
        }
    }

    private static string DotsOf(Report report)
    {
        Palette palette = Palette.Of(report.Module.Appearance, isSwitchedOn: true);
        var drawing = new Drawing(report, Layout.InPixels(report.Module, report.Screen.CellHeight));
        return string.Concat(drawing.Dots.Select(dot => dot.Colour == palette.On ? '#' : dot.Colour == palette.Box ? '+' : '.'));
    }
}
