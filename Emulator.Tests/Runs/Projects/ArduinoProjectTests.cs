using System.Text;
using System.Text.RegularExpressions;
using LcdEmu.Runs;

namespace LcdEmu.Tests;

/// <summary>Finding a project, its board and its libraries. No tool is run.</summary>
public sealed class ArduinoProjectTests : IDisposable
{
    private const string Empty = "void setup() {}\nvoid loop() {}\n";

    private const string Uno = "[env:one]\nplatform = atmelavr\nframework = arduino\nboard = uno\n";

    private readonly ScratchFiles _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("foo-master/foo.ino", "foo-master/foo.ino foo-master/._foo.ino __MACOSX/foo-master/foo.ino")]
    [InlineData("code/v[2]/Ünï.INO", "code/v[2]/Ünï.INO README.md out/old.hex")]
    [InlineData("app/app.pde", "app/app.pde libraries/L/examples/E/E.ino other/L/L.h other/L/examples/E/E.ino")]
    [InlineData("examples/E/E.ino", "examples/E/E.ino")]
    [InlineData("out/a.ino.elf", "out/a.ino.hex out/a.ino.with_bootloader.hex out/a.ino.elf")]
    public void A_folder_with_one_project_below_it_names_that(string found, string files)
    {
        foreach (string file in files.Split(' '))
            _files.Write(file, Empty);
        _files.Write("plotter/plotter.pde", "void setup() {}\nvoid draw() {}\n");

        Assert.Equal(_files.PathOf(found), ProjectSearch.Find(_files.Root + "/").Location);
    }

    [Fact]
    public void Tabs_that_each_have_a_setup_are_sketches_of_their_own_and_share_the_rest()
    {
        string one = _files.Write("one.ino", Empty), two = _files.Write("two.ino", Empty);
        string shared = _files.Write("help.ino", "// void setup() {}\n#if 0\nvoid setup() {}\n#endif\n");

        Assert.EndsWith($"holds 2 projects. Name one of them: '{one}', '{two}'.", Refusal(_files.Root));
        Assert.Equal([two, shared], Read(two).Tabs);
        File.Delete(two);
        Assert.Equal([one, shared], Read(shared).Tabs);
    }

    [Fact]
    public void An_empty_folder_and_a_library_are_refused()
    {
        Assert.Contains("holds no project", Refusal(_files.Root));
        _files.Write("library.properties", "name=L");
        _files.Write("examples/E/E.ino", Empty);
        Assert.Contains("is a library", Refusal(_files.Root));
    }

    [Theory]
    [InlineData("uno", "// #include <WiFi.h>\nchar *s = \"D1\"; LiquidCrystal lcd(12, 11, 5, 4, 3, 21); int x = 30;")]
    [InlineData("uno", "#ifdef ESP32\n#include <WiFi.h>\n#endif")]
    [InlineData("uno", "const int RS = 1, D4 = 5, D5 = 4;\n#define D6 3\nenum { D7 };\nLiquidCrystal lcd(RS, 2, D4, D5, D6, D7);")]
    [InlineData("esp32", "#include \"WiFi.h\"")]
    [InlineData("esp32", "#ifdef ESP32\n#include <WiFi.h>\n#else\n#include <ESP8266WiFi.h>\n#endif")]
    [InlineData("esp32", "void f() { Wire.begin(21, 22); }")]
    [InlineData("esp8266", "#include <WiFiManager.h>\n#include <ESP8266WiFi.h>")]
    [InlineData("esp8266", "const int rs = D1, e = D2;")]
    [InlineData("mega", "#define RS 22\nLiquidCrystal lcd(RS, 11, 5, 4, 3, 2);")]
    [InlineData("mega", "const byte led = 53;\nvoid f() { pinMode(led, OUTPUT); }")]
    [InlineData("leonardo", "#include <Keyboard.h>")]
    public void The_code_tells_the_board(string board, string code) =>
        Assert.Equal(board, BoardClues.Of(Read(_files.Write("a.ino", $"{code}\n{Empty}"))).Id);

    [Theory]
    [InlineData("nano:cpu=atmega168", "sketch.yaml", "\uFEFFdefault_fqbn: 'arduino:avr:nano:cpu=atmega168' # old\r\n")]
    [InlineData("mega", "sketch.yaml", "profiles:\n  a:\n    fqbn: arduino:avr:uno\n  b:\n    fqbn: arduino:avr:mega\ndefault_profile: b")]
    [InlineData("micro", ".vscode/arduino.json", """{ "board": "arduino:avr:micro" }""")]
    [InlineData("mega", "diagram.json", """{ "parts": [{ "type": "wokwi-lcd1602" }, { "type": "wokwi-arduino-mega" }] }""")]
    public void A_file_beside_the_sketch_names_the_board(string board, string file, string text)
    {
        _files.Write(file, text);

        Assert.Equal(board, BoardClues.Of(Read(_files.Write("a.ino", $"#include <WiFi.h>\n{Empty}"))).Id);
    }

    [Fact]
    public void A_default_profile_that_is_not_there_is_refused()
    {
        _files.Write("sketch.yaml", "profiles:\n  a:\n    fqbn: arduino:avr:uno\n  b:\n    fqbn: arduino:avr:mega\ndefault_profile: B");

        Assert.Contains("sketch.yaml has no profile 'B'", CommandLine.Run("run", _files.Write("a.ino", Empty)).Error);
    }

    [Theory]
    [InlineData("Uno", "uno", "atmega328p", 16, "uno")]
    [InlineData("nanoatmega328new", "nano:cpu=atmega328", "atmega328p", 16, "nano")]
    [InlineData("pro-mini", "pro:cpu=16MHzatmega328", "atmega328p", 16, "uno")]
    [InlineData("arduino:avr:pro:cpu=8MHzatmega168", "pro:cpu=8MHzatmega168", "atmega168", 8, "uno")]
    [InlineData("megaatmega1280", "mega:cpu=atmega1280", "atmega1280", 16, "mega")]
    [InlineData("sparkfun_promicro8", "micro", "atmega32u4", 8, "leonardo")]
    public void A_board_has_the_part_and_the_clock_of_boards_txt(string name, string fqbn, string part, int megahertz, string pins)
    {
        AvrBoard board = AvrBoard.Find(BoardChoice.Of(name, null));

        Assert.Equal(
            ($"arduino:avr:{fqbn}", part, Frequency.FromMegahertz(megahertz), pins), (board.Fqbn, board.Part, board.Clock, board.Preset));
    }

    [Theory]
    [InlineData("arduino:renesas_uno:unor4wifi")]
    [InlineData("arduino:megaavr:nona4809")]
    [InlineData("nano_every")]
    public void Another_kind_of_board_is_refused_by_name(string name) =>
        Assert.Contains($"'{name}'", CommandLine.Run("run", _files.Write("a.ino", Empty), "--board", name).Error);

    [Fact]
    public void A_library_comes_from_the_first_folder_that_has_it_and_there_by_its_name()
    {
        string sketch = _files.Write(
            "a/a.ino", $"#include <Lcd.h>\n#include \"own.h\"\n/*\n#include <Unused.h>\n*/\n#include <Wire.h>\n{Empty}");
        _files.Write("a/own.h", "#include <clock.h>");
        _files.Write("given/Another/Lcd.h", "");
        _files.Write("given/Lcd-master/src/Lcd.h", "#include <Bus.h>");
        foreach (string header in "Lcd/Lcd.h Bus-1.0/Bus/Bus.h Clock/Clock.h Unused/Unused.h Own/own.h Wire/Wire.h".Split(' '))
            _files.Write($"Libraries/{header}", "");

        Assert.Equal(
            ["given/Lcd-master", "Libraries/Clock", "Libraries/Bus-1.0/Bus"],
            Relative(AvrBuild.LibrariesOf(Read(sketch, _files.PathOf("given"))).Select(taken => taken.Library.Folder)));
    }

    [Fact]
    public void A_library_that_lies_loose_in_the_project_is_built_too()
    {
        string sketch = _files.Write("a/a.ino", $"#include \"Dht/Dht.h\"\n#include \"t/t.h\"\n#include <Knob.h>\n#include <b.h>\n{Empty}");
        _files.Write("a/t/t.h", "#include \"t.cpp\"");
        foreach (string file in "a/Dht/Dht.h a/Dht/Dht.cpp a/t/t.cpp a/old/old.cpp Knob/Knob.h b/b.h b/b.ino".Split(' '))
            _files.Write(file, "");

        Assert.Equal(["a/Dht/Dht.cpp"], Relative(Read(sketch).Sources));
        Assert.Equal(["Knob"], Relative(AvrBuild.LibrariesOf(Read(sketch)).Select(taken => taken.Library.Folder)));
    }

    [Fact]
    public void A_header_from_outside_the_sketch_brings_its_libraries()
    {
        string sketch = _files.Write("a/a.ino", $"#include \"../common/display.h\"\n{Empty}");
        _files.Write("common/display.h", "#include <Lcd.h>");
        _files.Write("libraries/Lcd/Lcd.h", "");

        Assert.Equal(["libraries/Lcd"], Relative(AvrBuild.LibrariesOf(Read(sketch)).Select(taken => taken.Library.Folder)));
    }

    [Fact]
    public void Platformio_ini_is_read_as_PlatformIO_reads_it()
    {
        _files.Write("platformio.ini", "\uFEFF" + """
            [platformio]
            default_envs = native, small
            src_dir = code

            [env]
            framework = arduino
            [base]
            platform = atmelavr@^5
            flags = -D A=1 ; why
            [env:native]
            platform = native
            [env:big]
            extends = base
            board = megaatmega2560
            [env:small]
            extends = env:big
            board = nanoatmega328
            board_build.f_cpu = 8000000L
            build_src_filter = +<*> -<old/> -<**/*_test.cpp>
            build_flags =
                ${base.flags}
            ;   -DOFF
                '-DB="x;y z"' -DC=\"${this.__env__}\"
                -I more
            """.ReplaceLineEndings("\r\n"));
        foreach (string file in "code/main.cpp code/old/a.cpp code/x/b.c code/x/b_test.cpp include/i.h more/m.h src/no.cpp".Split(' '))
            _files.Write(file, "");
        var project = (PlatformIoProject)ProjectSearch.Find(_files.Root);

        var (environment, board) = project.Choose(null);
        ArduinoProgram program = project.Read(environment, []);

        Assert.Equal(["--board nanoatmega328", "--freq 8MHz"], board.Inferred.Select(each => each.Option));
        Assert.Equal("Taken from platformio.ini:17", board.Source);
        Assert.Equal(["-DA=1", "-DB=\"x;y z\"", "-DC=\"small\""], program.Flags.Skip(1));
        Assert.Equal(["code/main.cpp", "code/x/b.c"], Relative(program.Sources));
        Assert.Equal(["code", "include", "more"], Relative(program.IncludeFolders));
        Assert.Equal("big", project.Choose("mega").Environment);
    }

    [Fact]
    public void Flags_name_files_from_the_projects_folder_and_may_hold_its_variables()
    {
        _files.Write("platformio.ini",
            Uno + "build_flags = -include conf/all.h -I${platformio.src_dir}/x -Wl,-Map,${BUILD_DIR}/$PIOENV.map");
        foreach (string file in "src/main.cpp src/x/x.h conf/all.h".Split(' '))
            _files.Write(file, "");

        ArduinoProgram program = ((PlatformIoProject)ProjectSearch.Find(_files.Root)).Read("one", []);

        Assert.Equal([$"-include{Path.GetFullPath(_files.PathOf("conf/all.h"))}", "-Wl,-Map,./one.map"], program.Flags.Skip(1));
        Assert.Equal(["src", "src/x"], Relative(program.IncludeFolders));
        Assert.Contains("conf/all.h", Relative(program.Files));
    }

    [Theory]
    [InlineData("board_build.f_cpu = 8OOOOOOL", "platformio.ini:5: board_build.f_cpu takes a clock")]
    [InlineData("[platformio]\nextra_configs = more.ini", "platformio.ini:6: extra_configs are not read")]
    public void A_setting_that_is_not_followed_is_named(string lines, string message)
    {
        _files.Write("platformio.ini", Uno + lines);
        _files.Write("src/main.cpp", Empty);

        Assert.Contains(message, CommandLine.Run("run", _files.Root, "--board=nano_every").Error);
    }

    [Fact]
    public void The_flags_of_an_ESP_IDF_project_are_split_as_a_shell_does()
    {
        _files.Write("platformio.ini", """
            [env:one]
            framework = espidf
            build_flags = -DA=\"x\" '-DB="y z"' -D C -O2
            """);

        Assert.Equal(["A=\"x\"", "B=\"y z\"", "C"], new IdfLayout(_files.Root).Definitions);
    }

    [Fact]
    public void A_compiler_with_an_ANSI_code_page_gets_paths_in_that_and_names_them_in_UTF8()
    {
        string header = _files.Write("shelf/Bär/Glass.h", ""), folder = Path.GetDirectoryName(header);
        ArduinoProgram program = Read(_files.Write("Zähler/a.ino", Empty)) with { Flags = ["-DUNIT=\"°\""] };
        StagedSketch Stage(Encoding encoding) => new(_files.PathOf("work"), program, [new(folder)], new(encoding));

        StagedSketch staged = Stage(Encoding.Latin1);
        string flags = Regex.Replace(File.ReadAllText(staged.WriteFlags([]), Encoding.Latin1), @"\\(.)", "$1");
        _files.Write("work/build/a.d", Encoding.Latin1.GetBytes($"a.o: \\\r\n {header.Replace(" ", "\\ ")}\r\n"));

        Assert.Equal($"#include \"{header}\"\n", File.ReadAllText(_files.PathOf("work/libraries/library0/src/Glass.h"), Encoding.Latin1));
        Assert.StartsWith($"-DUNIT=\"Â°\"\n-I{_files.PathOf("Zähler")}\n", flags);
        Assert.Contains($"-fdebug-prefix-map={folder}={folder.Replace("ä", "Ã¤")}\n", flags);
        Assert.Equal([header], staged.FilesRead);
        Assert.Contains($"cannot open '{header}'", Assert.Throws<FormatException>(() => Stage(Encoding.ASCII)).Message);
    }

    private static ArduinoProgram Read(string path, params string[] libraries) => ((Sketch)ProjectSearch.Find(path)).Read(libraries);

    private static string Refusal(string path) => Assert.Throws<FormatException>(() => ProjectSearch.Find(path)).Message;

    private IEnumerable<string> Relative(IEnumerable<string> paths) =>
        paths.Select(path => Path.GetRelativePath(_files.Root, path).Replace('\\', '/'));
}
