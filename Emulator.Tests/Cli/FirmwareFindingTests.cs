using System.Text.Json.Nodes;

namespace LcdEmu.Tests;

/// <summary>Findings that need a program's calls, on AVR firmware with a sound driver and one fault at a time.</summary>
public sealed class FirmwareFindingTests : IDisposable
{
    internal const string Driver = """
        #include <avr/interrupt.h>
        #include <avr/io.h>
        #include <util/delay.h>
        #define APART __attribute__((noinline))
        APART static void lcd_send(int code) { PORTB = code >> 8; PORTD = code; PORTB |= 2; _delay_us(1); PORTB &= ~2; _delay_us(60); }
        APART static void lcd_print(const char *text) { while (*text) lcd_send(0x100 | *text++); }
        static void lcd_begin(void)
        {
            static const char steps[] = {0x38, 0x38, 0x38, 0x38, 0x0C, 0x06, 0x01};
            DDRB = 3; DDRD = 0xFF; _delay_ms(50);
            for (int i = 0; i < 7; i++) { lcd_send(steps[i]); _delay_ms(5); }
        }
        static inline void interrupt_in(int microseconds) { OCR1A = 2 * microseconds; TIMSK1 = _BV(OCIE1A); TCCR1B = _BV(CS11); }
        static inline void delay_ms(int count) { while (count--) _delay_ms(1); }
        """;

    private const string TwoShortWaits = """
        APART void title(void) { lcd_send(1);
            _delay_us(1000); /* first */
            lcd_print("Toaster oven"); }
        APART void state(void) { lcd_send(2);
            delay_ms(1); /* second */
            lcd_print("Preheating now"); }
        int main(void) { lcd_begin(); for (;;) { title(); _delay_ms(200); state(); _delay_ms(200); title(); _delay_ms(200); } }
        """;

    private readonly ScratchFiles _files = new();
    private string _driver = "driver.h";
    private string[] _lines;

    public void Dispose() => _files.Dispose();

    [ToolFact("avr-gcc")]
    public void Each_short_wait_is_one_finding_that_names_it() => Assert.Equal(
        ["while-busy first", "while-busy second"],
        Faults(TwoShortWaits).Select(finding => $"{finding["rule"]} {MarkOf(finding["waitCallers"])}"));

    [ToolFact("avr-gcc")]
    public void A_loop_that_only_counts_is_named_as_the_wait() => Assert.Equal(
        "counts",
        MarkOf(Assert.Single(Faults("""
            volatile int count;
            int main(void) { lcd_begin(); lcd_send(1);
                for (count = 0; count < 800; count++); /* counts */
                lcd_print("Toaster oven"); for (;;); }
            """))["waitCallers"]));

    [ToolFact("avr-gcc")]
    public void Allowing_one_place_hides_no_other()
    {
        Assert.Equal("second", MarkOf(Assert.Single(Faults(TwoShortWaits, "--allow", "while-busy@title"))["waitCallers"]));
        Assert.Equal("first", MarkOf(Assert.Single(Faults(TwoShortWaits, "--allow", "while-busy@main.c:6"))["waitCallers"]));
        Assert.Equal(2, Faults(TwoShortWaits, "--allow", "while-busy@itle,while-busy@ain.c:6,e-pulse@title").Count);
        Assert.Empty(Faults(TwoShortWaits, "--allow", "while-busy@title,while-busy@state"));
    }

    [Theory]
    [InlineData(@"C:\Work\Lab 3/lcd.c", @"c:\work\lab 3\LCD.c:42", true)]
    [InlineData(@"C:\Work\Lab 3/lcd.c", @".\lcd.c:42", true)]
    [InlineData(@"C:\Work\Lab 3/lcd.c", @"D:\Work\Lab 3\lcd.c:42", false)]
    [InlineData("/home/lab/lcd.c", "./lab/lcd.c:42", true)]
    [InlineData("/home/lab/lcd.c", "LCD.c:42", false)]
    public void A_place_to_allow_is_spelt_as_its_own_system_would(string file, string place, bool isAllowed) =>
        Assert.Equal(isAllowed, new Site([new(file, 42, "clear")], [], []).Passes(Allowance.Parse($"while-busy@{place}").Place));

    [ToolFact("avr-gcc")]
    public void A_wait_for_a_typical_part_does_not_hide_under_a_missing_one_elsewhere()
    {
        List<JsonNode> faults = Faults("""
            int main(void) { lcd_begin(); lcd_send(1);
                lcd_print("Lost"); _delay_ms(200); lcd_send(2);
                _delay_us(1700); /* typical */
                lcd_print("Shown"); for (;;); }
            """);

        Assert.Equal(["while-busy", "slow-oscillator"], faults.Select(finding => (string)finding["rule"]));
        Assert.Empty(faults[0]["waitCallers"].AsArray());
        Assert.Equal("typical", MarkOf(faults[1]["waitCallers"]));
    }

    [ToolFact("avr-gcc")]
    public void A_wait_in_a_library_is_one_finding_with_advice_for_its_callers()
    {
        _driver = "Glass/driver.h";
        _files.Write("Glass/library.properties", "name=Glass\n");
        _files.Write("Glass/glass.h", "APART void wipe(void) { lcd_send(1); _delay_us(1700); }\n");
        List<JsonNode> faults = Faults("""
            #include "Glass/glass.h"
            int main(void) { lcd_begin(); wipe(); lcd_print("One"); _delay_ms(200);
                wipe(); lcd_print("Two, and far too long for a row"); for (;;); }
            """);

        Assert.Equal(["offscreen-text", "slow-oscillator"], faults.Select(finding => (string)finding["rule"]));
        Assert.Equal(2, (int)faults[1]["count"]);
        Assert.Contains("library Glass. Without editing it, wait that long yourself after each call of wipe.", (string)faults[1]["fix"]);
    }

    [ToolFact("avr-gcc")]
    public void Two_texts_that_are_too_long_are_two_findings() => Assert.Equal(
        ["first", "second"],
        Faults("""
            int main(void) { lcd_begin();
                lcd_print("This is too long for any row"); /* first */
                lcd_send(0xC0); lcd_print("And so is the one below it"); /* second */
                for (;;); }
            """).Select(finding => MarkOf(finding["callers"])));

    [ToolFact("avr-gcc")]
    public void A_handler_that_prints_inside_a_text_is_named_and_one_that_takes_its_turn_is_not()
    {
        const string Handler = """
            ISR(TIMER1_COMPA_vect) { TIMSK1 = 0; _delay_us(60);
                lcd_send(0xC0); /* moves */
                lcd_print("Low"); }

            """;
        JsonNode finding = Assert.Single(Faults(Handler + """
            int main(void) { lcd_begin(); interrupt_in(290); sei(); lcd_print("Water tank"); for (;;); }
            """));

        Assert.Equal(("two-writers", "moves"), ((string)finding["rule"], MarkOf(finding["callers"])));
        Assert.Empty(Faults(Handler + """
            int main(void) { lcd_begin(); interrupt_in(290); lcd_print("Water"); sei(); _delay_ms(1);
                lcd_send(0x86); lcd_print("tank"); for (;;); }
            """));
    }

    /// <summary>The main program pauses for 300 µs between the halves of a byte, and the handler comes 150 µs into the first.</summary>
    [ToolFact("avr-gcc")]
    public void A_handler_that_prints_between_two_nibbles_is_named_and_one_that_is_held_off_is_not()
    {
        static string Program(string holdOff) => $$"""
            APART void put(int code, int pause) { lcd_send(code & 0x1F0); while (pause--) _delay_us(100);
                lcd_send((code & 0x100) | (code << 4 & 0xF0)); }
            ISR(TIMER1_COMPA_vect) { TIMSK1 = 0; _delay_us(60);
                put(0xC0, 0); put(0x100 | 'L', 0); put(0x100 | 'o', 0); } /* handler */
            int main(void) { lcd_begin(); lcd_send(0x20); put(0x28, 0); interrupt_in(150); {{holdOff}}
                for (const char *text = "Water"; *text; text++) put(0x100 | *text, 3);
                sei(); _delay_ms(1); put(0x86, 0); put(0x100 | '!', 0); for (;;); }
            """;
        const string Pins = "--pins=rs=PB0,e=PB1,d4=PD4,d5=PD5,d6=PD6,d7=PD7";
        JsonNode finding = Assert.Single(Faults(Program("sei();"), Pins));

        Assert.Equal("two-writers", (string)finding["rule"]);
        Assert.StartsWith("An interrupt handler wrote to the module between the two halves", (string)finding["message"]);
        Assert.Empty(Faults(Program("cli();"), Pins));
    }

    [ToolFact("avr-gcc")]
    public void A_page_that_is_drawn_only_while_a_fault_has_upset_the_module_leaves_the_pass_partial()
    {
        _files.Write(_driver, Driver + "\n");
        _files.Run("avr-gcc -mmcu=atmega328p -DF_CPU=1000000 -Os -gdwarf-4 -o main.elf", [_files.Write("main.c", """
            #include "driver.h"
            int main(void) { PORTC = 1; for (;;) { lcd_begin(); lcd_print("Ready"); _delay_ms(500);
                if (!(PINC & 1)) lcd_print(" now");
                _delay_ms(500); } }
            """)]);
        string[] run = ["run", _files.PathOf("main.elf"), "--freq=1MHz", "--format=json", "--script"];
        string ProofOf(string steps) => (string)JsonNode.Parse(CommandLine.Run([.. run, _files.Write("steps.txt", steps)]).Output)["proof"];

        Assert.Equal("every-part", ProofOf("wait 300ms\npower-cycle\nwait 3s\n"));
        Assert.Equal("partial", ProofOf("wait 300ms\npower-cycle\npress PC0 for 500ms\nwait 3s\n"));
        Assert.Equal("every-part", ProofOf("wait 300ms\npower-cycle\npress PC0 for 2s\nwait 3s\n"));
    }

    [ToolFact("avr-gcc")]
    public void Only_a_wait_for_an_interrupt_that_cannot_come_is_a_hang()
    {
        static string Ending(string end) => $$"""
            volatile char done, mode; ISR(TIMER1_COMPA_vect) { done = 1; }
            int main(void) { lcd_begin(); lcd_print("Egg timer"); interrupt_in(100);
                {{end}} /* end */
                for (;;); }
            """;
        JsonNode finding = Assert.Single(Faults(Ending("while (!done);")));

        Assert.Equal(("hang", "end"), ((string)finding["rule"], MarkOf(finding["callers"])));
        Assert.All(
            (string[])["", "sei(); while (!done);", "while (!done && !(PINC & 1));", "while (!done) PORTC ^= 1;", "while (!mode);"],
            end => Assert.Empty(Faults(Ending(end))));
    }

    [ToolFact("avr-gcc")]
    public void A_wait_for_a_timer_that_was_never_started_is_a_hang()
    {
        static string Starting(string start) => $$"""
            int main(void) { lcd_begin(); lcd_print("Egg timer"); {{start}}
                while (TCNT0 < 200 && !(TIFR0 & 1)); /* end */
                for (;;); }
            """;
        JsonNode finding = Assert.Single(Faults(Starting("")));

        Assert.Equal(("hang", "end"), ((string)finding["rule"], MarkOf(finding["callers"])));
        Assert.StartsWith("Start the timer", (string)finding["fix"]);
        Assert.Empty(Faults(Starting("TCCR0B = 6;")));
    }

    [ToolFact("avr-gcc")]
    public void Two_texts_in_a_function_that_is_named_like_a_drivers_are_two_findings() => Assert.Equal(
        ["first", "second"],
        Faults("""
            APART void updateLcd(void) {
                lcd_print("This is too long for any row"); /* first */
                lcd_send(0xC0); lcd_print("And so is the one below it"); /* second */
                _delay_ms(1); }
            int main(void) { lcd_begin(); updateLcd(); for (;;); }
            """).Select(finding => MarkOf(finding["callers"])));

    [ToolFact("avr-gcc")]
    public void Two_loops_that_flicker_are_two_findings() => Assert.Equal(
        ["first", "second"],
        Faults("""
            int main(void) { lcd_begin();
                for (int i = 0; i < 12; i++) { lcd_send(1); _delay_ms(3); lcd_print("Wait"); _delay_ms(20); } /* first */
                _delay_ms(500);
                for (;;) { lcd_send(1); _delay_ms(3); lcd_print("Done"); _delay_ms(20); } } /* second */
            """).Select(finding => MarkOf(finding["callers"])));

    [ToolFact("avr-gcc")]
    public void A_sweep_names_a_rule_once_however_many_lines_break_it()
    {
        Faults(TwoShortWaits);
        var run = CommandLine.Run(["run", _files.PathOf("main.elf"), "--freq=16MHz", "--for=1s", "--sweep", "--format=json"]);

        Assert.Single(JsonNode.Parse(run.Output)["corners"][0]["rules"].AsArray(), rule => (string)rule == "while-busy");
    }

    [ToolFact("avr-gcc")]
    public void The_page_has_the_waveform_of_a_second_line_from_the_middle_of_a_long_run()
    {
        Faults("""
            APART void refresh(void) { for (int i = 0; i < 9000; i++) { lcd_send(0x80); lcd_print("Busy"); } }
            int main(void) { lcd_begin(); lcd_send(1);
                lcd_print("A"); _delay_ms(5); refresh(); lcd_send(2);
                lcd_print("B"); _delay_ms(5); refresh(); for (;;); }
            """, "--pins=rs=PB0,e=PB1,d0=PD0,d1=PD1,d2=PD2,d3=PD3,d4=PD4,d5=PD5,d6=PD6,d7=PD7", "--for=6s",
            "--html", _files.PathOf("page.html"));

        Assert.Equal(2, File.ReadAllText(_files.PathOf("page.html")).Split("Waveform of while-busy").Length - 1);
    }

    private List<JsonNode> Faults(string program, params string[] options)
    {
        _files.Write(_driver, Driver + "\n");
        _lines = File.ReadAllLines(_files.Write("main.c", $"#include \"{_driver}\"\n{program}\n"));
        _files.Run("avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os -gdwarf-4 -o main.elf", [_files.PathOf("main.c")]);
        var run = CommandLine.Run(["run", _files.PathOf("main.elf"), "--freq=16MHz", "--for=2s", "--format=json", .. options]);
        Assert.True(run.ExitCode < 2, run.Error);
        return [.. JsonNode.Parse(run.Output)["findings"].AsArray().Where(finding => (string)finding["severity"] != "note")];
    }

    /// <summary>The comment on the innermost line of main.c in a chain of calls.</summary>
    private string MarkOf(JsonNode chain) =>
        _lines[(int)chain.AsArray().First(frame => ((string)frame["file"]).EndsWith("main.c", StringComparison.Ordinal))["line"] - 1]
            .Split("/* ")[^1].Split(" */")[0];
}
