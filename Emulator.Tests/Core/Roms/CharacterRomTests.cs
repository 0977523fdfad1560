using System.Globalization;

namespace LcdEmu.Tests;

public class CharacterRomTests
{
    public static TheoryData<string> Roms => [.. CharacterRom.Names];

    private static IEnumerable<byte> Codes => Enumerable.Range(0x10, 240).Select(code => (byte)code);

    [Theory]
    [InlineData("a00", 0x41, "0E1111111F1111000000")]
    [InlineData("a02", 0x10, "00080C0E0F0E0C080000")]
    [InlineData("european", 0x12, "1F111109080804040402")]
    [InlineData("japanese", 0xFF, "1F1F1F1F1F1F1F1F1F1F")]
    [InlineData("rw1063-english-japanese", 0xFF, "1F1F1F1F1F1F1F1F0000")]
    public void A_glyph_has_the_dots_of_its_datasheet_figure(string rom, byte code, string rows) =>
        Assert.Equal(rows + "000000000000", Convert.ToHexString(Glyph(CharacterRom.Find(rom), code)));

    [Theory]
    [InlineData("japanese", "hd44780-a00", 10, "375B77AAF5FD")]
    [InlineData("japanese", "rw1063-english-japanese", 8, "2EE2E4E6E7EAF0F1F9")]
    public void The_Japanese_ROMs_differ_in_a_few_codes(string left, string right, int rows, string codes)
    {
        var (one, other) = (CharacterRom.Find(left), CharacterRom.Find(right));
        byte[] different = [.. Codes.Where(code => !Glyph(one, code).Take(rows).SequenceEqual(Glyph(other, code).Take(rows)))];
        Assert.Equal(codes, Convert.ToHexString(different));
    }

    [Theory, MemberData(nameof(Roms))]
    public void A_code_reads_as_a_space_exactly_when_its_glyph_is_blank(string name)
    {
        var rom = CharacterRom.Find(name);
        Assert.All(Codes, code => Assert.Equal(Glyph(rom, code).All(row => row == 0), rom.CharacterOf(code) == ' '));
        Assert.Equal(new byte[0x10 * CharacterRom.RowsPerGlyph], rom.Dots[..(0x10 * CharacterRom.RowsPerGlyph)]);
    }

    [Theory, MemberData(nameof(Roms))]
    public void Every_character_is_narrow_and_printable_and_finds_a_code_that_shows_it(string name)
    {
        var rom = CharacterRom.Find(name);
        Assert.All(Codes.Select(rom.CharacterOf).Where(character => character != '\uFFFD'), character =>
        {
            Assert.Equal(character.ToString(), PlainText.Of(character.ToString()));
            Assert.NotEqual(UnicodeCategory.NonSpacingMark, char.GetUnicodeCategory(character));
            Assert.False(character is >= '\u2E80' and <= '\uFF60', "East Asian characters are two cells wide.");
            Assert.Equal(character, rom.CharacterOf(rom.CodeOf(character)!.Value));
        });
    }

    [Theory, MemberData(nameof(Roms))]
    public void ASCII_up_to_z_is_at_its_own_code_but_for_the_backslash(string name) =>
        Assert.All(Codes.Where(code => code is >= 0x20 and <= 0x7A and not 0x5C),
            code => Assert.Equal(code, CharacterRom.Find(name).CodeOf((char)code)));

    [Theory]
    [InlineData("a00", "5C7E7FB1DDDFFF", "¥→←ｱﾝ°█")]
    [InlineData("a02", "5C7E80B0E9", "\\~Б°é")]
    [InlineData("european", "8199DEE0", "üÖΩβ")]
    [InlineData("cyrillic", "A0B1C7E0", "БЯяД")]
    public void Codes_read_as_the_characters_that_they_show(string rom, string codes, string text) =>
        Assert.Equal(text, string.Concat(Convert.FromHexString(codes).Select(CharacterRom.Find(rom).CharacterOf)));

    [Theory]
    [InlineData("a00", "\u00B5\u03BC\u03A9\u2126ßβ", "E4E4F4F4E2E2")]
    [InlineData("a00", "。アン゛゜\uFF9F千万円", "A1B1DDDEDFDFFAFBFC")]
    [InlineData("a02", "ßβГ", "DFDF92")]
    [InlineData("cyrillic", "Привет", "A870B8B365BF")]
    public void A_look_alike_finds_the_glyph(string rom, string text, string codes) =>
        Assert.Equal(codes, Convert.ToHexString([.. text.Select(character => CharacterRom.Find(rom).CodeOf(character)!.Value)]));

    [Fact]
    public void The_Cyrillic_ROM_spells_the_whole_Russian_alphabet() =>
        Assert.All(Enumerable.Range('А', 64), letter => Assert.NotNull(CharacterRom.Find("cyrillic").CodeOf((char)letter)));

    [Fact]
    public void A_character_that_the_ROM_lacks_has_no_code() =>
        Assert.All("\\~é€ガ\n\0\uFFFD", character => Assert.Null(CharacterRom.Find("a00").CodeOf(character)));

    [Theory]
    [InlineData("A02", "hd44780-a02")]
    [InlineData("Japanese", "splc780-english-japanese")]
    [InlineData("English/Japanese", "splc780-english-japanese")]
    [InlineData("RW1063-English-Japanese", "rw1063-english-japanese")]
    public void A_ROM_is_found_by_the_end_of_its_name_and_parsed_once(string asked, string name)
    {
        Assert.Equal(name, CharacterRom.Find(asked).Name);
        Assert.Same(CharacterRom.Find(name), CharacterRom.Find(asked));
    }

    [Fact]
    public void A_ROM_names_its_figure() => Assert.Equal("HD44780U datasheet, ROM code A02", CharacterRom.Find("a02").Source);

    [Theory]
    [InlineData("")]
    [InlineData("00")]
    [InlineData("hebrew")]
    public void An_unknown_name_gets_the_list_of_ROMs(string name) =>
        Assert.Contains("splc780-cyrillic, rw1063", Assert.Throws<ArgumentException>(() => CharacterRom.Find(name)).Message);

    private static byte[] Glyph(CharacterRom rom, byte code) =>
        rom.Dots.Slice(code * CharacterRom.RowsPerGlyph, CharacterRom.RowsPerGlyph).ToArray();
}
