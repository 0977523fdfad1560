using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using LcdEmu.Native;

namespace LcdEmu.Tests;

/// <summary>The C ABI is permanent: a line may be added to the frozen lists, and none may change.</summary>
public partial class AbiTests
{
    private static readonly string[] FrozenFunctions =
    [
        "u8* lcdemu_last_error()",
        "u8* lcdemu_version()",
        "i32 lcdemu_create(u64*, u8*, i32, u8*)",
        "i32 lcdemu_destroy(u64)",
        "i32 lcdemu_record(u64, u8*)",
        "i32 lcdemu_wait(u64, i64)",
        "i64 lcdemu_now(u64)",
        "i32 lcdemu_write(u64, u32, u32)",
        "i32 lcdemu_set(u64, u32, i32)",
        "i32 lcdemu_release(u64, u32)",
        "i32 lcdemu_read(u64, u32)",
        "i32 lcdemu_set_clock(u64, u32)",
        "i32 lcdemu_i2c_write(u64, i32, u8*, size, i32)",
        "i32 lcdemu_i2c_read(u64, i32, u8*, size, i32)",
        "i32 lcdemu_i2c_start(u64)",
        "i32 lcdemu_i2c_send(u64, u8)",
        "i32 lcdemu_i2c_receive(u64, i32)",
        "i32 lcdemu_i2c_stop(u64)",
        "i32 lcdemu_spi_write(u64, i32, u8*, size)",
        "i32 lcdemu_glitch(u64)",
        "i32 lcdemu_unplug(u64)",
        "i32 lcdemu_plug_in(u64)",
        "i32 lcdemu_power_cycle(u64)",
        "i32 lcdemu_restart_host(u64)",
        "i32 lcdemu_screen(u64, u8*, size, size*)",
        "i32 lcdemu_dots(u64, u8*, size, size*)",
        "i32 lcdemu_get(u64, i32, i64*)",
        "i32 lcdemu_ddram(u64, i32, u8*, size, size*)",
        "i32 lcdemu_cgram(u64, i32, u8*, size, size*)",
        "i32 lcdemu_log(u64, i32, u8*, size, size*)",
        "i32 lcdemu_expect(u64, u8*)",
        "i32 lcdemu_allow(u64, u8*)",
        "i32 lcdemu_fail_on(u64, i32)",
        "i32 lcdemu_verdict(u64)",
        "i32 lcdemu_report(u64, i32, u8*, size, size*)",
        "i32 lcdemu_finding_text(u64, size, i32, u8*, size, size*)",
        "i32 lcdemu_finding_value(u64, size, i32, i64*)",
        "i32 lcdemu_check_driver(u8*, i32, driver*, u8*)",
        "i32 lcdemu_corner(u8*, i32, u8*, size, u8*, size, size*)",
    ];

    private static readonly (string C, string Frozen, Type[] CSharp)[] Enums =
    [
        ("status", "OK=0 FAILED=1 NACK=2 NO_VALUE=3 BAD_HANDLE=-1 BAD_ARGUMENT=-2 WRONG_BUS=-3 SHORT_BUFFER=-4 FILE_ERROR=-5 "
            + "INTERNAL_ERROR=-6", [typeof(Status)]),
        ("bus", "PARALLEL=1 I2C=2 SPI=3", [typeof(Bus)]),
        ("line", "DB0=1 DB1=2 DB2=4 DB3=8 DB4=16 DB5=32 DB6=64 DB7=128 HIGH_NIBBLE=240 DATA=255 RS=256 RW=512 E=1024 E2=2048 "
            + "SCL=4096 SDA=8192 CSB=16384 SCLK=32768 SID=65536", [typeof(Pins), typeof(Line)]),
        ("property", "COLUMNS=1 ROWS=2 DOT_COLUMNS=3 DOT_ROWS=4 DISPLAY_ON=5 CURSOR=6 BLINK=7 BACKLIGHT=8 ADDRESS_COUNTER=9 "
            + "INSTRUCTIONS=10 FINDINGS=11", [typeof(Property)]),
        ("severity", "NOTE=0 WARNING=1 ERROR=2", [typeof(Severity)]),
        ("format", "TEXT=1 JSON=2 JUNIT=3 SVG=4", [typeof(Format)]),
        ("field", "RULE=1 MESSAGE=2 FIX=3 SOURCE=4 SEVERITY=5 COUNT=6 TIME=7 MEASURED=8 LIMIT=9", [typeof(Field)]),
    ];

    private static readonly (string Name, Type CSharp, string[] C)[] Types =
    [
        ("u8", typeof(byte), ["char", "uint8_t"]),
        ("i32", typeof(int), ["int"]),
        ("u32", typeof(uint), ["uint32_t"]),
        ("i64", typeof(long), ["int64_t"]),
        ("u64", typeof(ulong), ["lcdemu_handle"]),
        ("size", typeof(nuint), ["size_t"]),
        ("driver", typeof(CDriver), ["lcdemu_driver"]),
    ];

    private static readonly string Header =
        Comment().Replace(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Native/lcdemu.h")), "");

    [Fact]
    public void The_header_declares_the_frozen_functions()
    {
        static string TypeOf(Match declarator) =>
            Types.Single(type => type.C.Contains(declarator.Groups["type"].Value)).Name + declarator.Groups["star"].Value;

        Assert.Equal(FrozenFunctions, Prototype().Matches(Header).Select(prototype =>
        {
            MatchCollection parts = Declarator().Matches(prototype.Value.Replace("const ", "").Replace("struct ", ""));
            return $"{TypeOf(parts[0])} {parts[0].Groups["name"].Value}({string.Join(", ", parts.Skip(1).Select(TypeOf))})";
        }));
    }

    [Fact]
    public void The_entry_points_are_the_frozen_functions()
    {
        static string NameOf(Type type) =>
            type.IsPointer ? NameOf(type.GetElementType()!) + "*"
            : type.IsEnum ? NameOf(type.GetEnumUnderlyingType())
            : Types.Single(known => known.CSharp == type).Name;

        IEnumerable<string> entryPoints =
            from method in typeof(Exports).GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            let name = method.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()?.EntryPoint?.Replace("managed_", "lcdemu_")
            where name is not null
            select $"{NameOf(method.ReturnType)} {name}({string.Join(", ", method.GetParameters().Select(p => NameOf(p.ParameterType)))})";

        // lcdemu_set is a form of lcdemu_write, and is written in C alone.
        Assert.Equal(FrozenFunctions.Where(function => !function.Contains("lcdemu_set(")).Order(), entryPoints.Order());
    }

    [Fact]
    public void A_driver_has_the_frozen_members_and_one_for_each_action()
    {
        string[] frozen = "size context start print move_to clear home define_glyph print_glyph show_display show_cursor blink backlight"
            .Split(' ');
        string declaration = Regex.Match(Header, @"struct lcdemu_driver \{[^}]*").Value;

        Assert.Equal(frozen, Regex.Matches(declaration, @"(\w+)(;|\)\()").Select(member => member.Groups[1].Value));
        Assert.Equal(frozen, typeof(CDriver).GetFields().Select(field => Notation.C.Name(field.Name)));
        Assert.Equal(frozen[3..], typeof(DriverActions).GetProperties().Select(action => Notation.C.Name(action.Name)));
    }

    [Fact]
    public void The_header_has_the_frozen_constants()
    {
        static string Member(Match member) =>
            $"{member.Groups[1].Value}={Convert.ToInt32(member.Groups[2].Value, member.Groups[2].Value.Contains('x') ? 16 : 10)}";

        Assert.Equal(
            Enums.Select(known => (known.C, known.Frozen)),
            CEnum().Matches(Header).Select(found =>
                (found.Groups[1].Value, string.Join(' ', CMember().Matches(found.Value).Select(Member)))));
    }

    [Fact]
    public void The_library_has_the_frozen_constants()
    {
        foreach (var (_, frozen, types) in Enums)
        {
            IEnumerable<string> members =
                from type in types
                from name in Enum.GetNames(type)
                where name != nameof(Pins.None)
                select $"{name.ToUpperInvariant()}={Convert.ToInt32(Enum.Parse(type, name), CultureInfo.InvariantCulture)}";
            Assert.Equal(frozen.Replace("_", "").Split(' ').Order(), members.Distinct().Order());
        }
    }

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^.*\blcdemu_\w+\([^)]*\)(?=( LCDEMU_FREQUENT)?;)", RegexOptions.Multiline)]
    private static partial Regex Prototype();

    [GeneratedRegex(@"(?<type>\w+) (?<star>\*?)(?<name>\w+)")]
    private static partial Regex Declarator();

    [GeneratedRegex(@"enum lcdemu_(\w+) \{[^}]*\}")]
    private static partial Regex CEnum();

    [GeneratedRegex(@"LCDEMU_(\w+) = (-?\w+)")]
    private static partial Regex CMember();
}
