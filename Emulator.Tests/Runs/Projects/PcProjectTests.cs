using LcdEmu.Runs;

namespace LcdEmu.Tests;

/// <summary>Finding and reading the projects that run on the PC. Emulator.Native/tests/sdks builds some.</summary>
public sealed class PcProjectTests : IDisposable
{
    private const string Main = "int main(void)\n{\n}\n", Lists = "CMakeLists.txt";

    private readonly ScratchFiles _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void A_C_side_of_another_release_is_passed_over_and_named()
    {
        string Install(string prefix, string version) => Path.GetDirectoryName(
            _files.Write($"{prefix}/lib/cmake/lcdemu/lcdemu-config-version.cmake", $"set(PACKAGE_VERSION \"{version}\")\n"));
        Install("old", "1.0.0");
        string mended = Install("mended", Path.ChangeExtension(ThisRelease.Number, "99"));
        string[] prefixes = [_files.PathOf("none"), _files.PathOf("old"), _files.PathOf("mended")];

        Assert.Equal(mended, Path.GetFullPath(NativePackage.Choose(prefixes)));
        Assert.Matches(
            @"old.lib.cmake.lcdemu is 1\.0\.0\. .*cmake --install",
            Assert.Throws<FormatException>(() => NativePackage.Choose(prefixes[..2])).Message);
    }

    [Fact]
    public void A_Cube_project_with_no_list_and_no_ioc_file_has_every_source_of_its_own()
    {
        Cube("Src/main.c", "Src/lcd.c", "My Drivers/LCD/glass.C", "My Drivers/LCD/glass.h", "Inc/stm32f1xx_hal_conf.h");
        Empty("Src/stm32f1xx_hal_msp.c", "Src/._lcd.c", "Debug/x.c", "old/lcd.c");
        Empty("Lib/CMSIS/core.c", "Lib/stm32f1xx_hal_gpio.c", "Inc/font.c");
        _files.Write("Src/main - Copy.c", Main);
        File.Delete(_files.PathOf("panel.ioc"));
        _files.Write("Src/lcd.c", "#include \"font.c\"");

        SourceSet program = ((CubeProject)ProjectSearch.Find(Path.GetDirectoryName(_files.Root))).Read();

        Assert.Equal(["My Drivers/LCD/glass.C", "Src/lcd.c", "Src/main.c", "Src/stm32f1xx_hal_msp.c"], Names(program.Sources));
        Assert.Equal(["Inc", "My Drivers/LCD"], Names(program.Includes));
    }

    [Theory]
    [InlineData("Makefile", "C_SOURCES = \\\r\nCore/Src/main.c \\\r\nlib/lcd.c\r\nC_DEFS = -DROWS=2\r\n")]
    [InlineData(Lists, "add_executable(x Core/Src/main.c)\ntarget_sources(x PRIVATE lib/lcd.c)\nadd_definitions(-DROWS=2)")]
    [InlineData("MDK-ARM/x.uvprojx", """
        <Project><Target><Cads><Define>ROWS=2</Define></Cads><Group><Files>
          <File><FilePath>../Core/Src/main.c</FilePath></File><File><FilePath>..\LIB\Lcd.c</FilePath></File>
          <File><FilePath>..\lib\unused.c</FilePath><FileOption><IncludeInBuild>0</IncludeInBuild></FileOption></File>
        </Files></Group></Target></Project>
        """)]
    [InlineData("MDK-ARM/x.uvprojx", """
        <Project><Target><Cads><Define>ROWS=2</Define></Cads>
          <File><FilePath>../Core/Src/main.c</FilePath></File><File><FilePath>..\..\OnlyOnTheAuthorsPc\LCD.c</FilePath></File>
        </Target></Project>
        """)]
    [InlineData(".cproject", """
        <cproject><cconfiguration><option valueType="definedSymbols"><listOptionValue value="ROWS=2"/></option>
          <sourceEntries><entry name="Core"/><entry name="lib" excluding="a.c|unused.c"/></sourceEntries>
        </cconfiguration></cproject>
        """)]
    public void A_Cube_project_has_the_sources_that_its_toolchain_lists(string name, string text)
    {
        Cube("Core/Src/main.c", "lib/lcd.c", "lib/unused.c", "notes/try.c");
        _files.Write(name, text);

        SourceSet program = ((CubeProject)ProjectSearch.Find(_files.Root)).Read();

        Assert.Equal(["Core/Src/main.c", "lib/lcd.c"], Names(program.Sources));
        Assert.Equal(["ROWS=2"], program.Definitions);
    }

    [Fact]
    public void A_Pico_program_has_the_libraries_that_it_links()
    {
        _files.Write("v[2]/app/main.c", Main);
        Empty("v[2]/lcd/src/a.c", "v[2]/lcd/src/._a.c", "v[2]/lcd/src/test_a.c", "v[2]/lcd/include/lcd.h");
        Empty("v[2]/other.c", "v[2]/app/i2c.c");
        _files.Write("v[2]/" + Lists, """
            PROJECT(clock C)
            pico_sdk_init()
            option(USE_I2C "Use I2C (not pins)" ON)
            #[[ add_executable(old
                old.c) ]]
            function(add_program name)
                add_executable(${name} ${ARGN})
                target_link_libraries(${name} PRIVATE pico_stdlib glass::lcd)
            endfunction()
            add_library(other other.c)
            foreach(folder lcd app)
                add_subdirectory(${folder})
            endforeach()
            """);
        _files.Write("v[2]/lcd/" + Lists, """
            file(GLOB sources "${CMAKE_CURRENT_LIST_DIR}/src/*.c")
            list(FILTER sources EXCLUDE REGEX "/test_")
            add_library(lcd STATIC ${sources} ${PICO_SDK_PATH}/src/x.c)
            add_library(glass::lcd ALIAS lcd)
            target_include_directories(lcd PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
            """);
        _files.Write("v[2]/app/" + Lists, """
            if(NOT TARGET hardware_i2c OR PICO_SDK_VERSION_STRING VERSION_LESS "1.3.0")
                return()
            elseif(USE_I2C AND (UNSET OR PROJECT_NAME STREQUAL "clock"))
                set(bus i2c.c)
            else()
                set(bus pins.c)
            endif()
            add_program(${PROJECT_NAME} main.c ${bus})
            target_compile_definitions(clock PRIVATE TITLE="a b" -DROWS=2)
            """);

        foreach (string path in (string[])["", "v[2]/app", "v[2]/app/i2c.c"])
        {
            SourceSet program = ((PicoProject)ProjectSearch.Find(_files.PathOf("./" + path))).Program;

            Assert.Equal(["v[2]/app/i2c.c", "v[2]/app/main.c", "v[2]/lcd/src/a.c"], Names(program.Sources));
            Assert.Equal(["v[2]/lcd/include"], Names(program.Includes));
            Assert.Equal(["TITLE=\"a b\"", "ROWS=2"], program.Definitions);
            Assert.Empty(program.Faults);
        }
    }

    [Theory]
    [InlineData("add_executable(a a.c)\nadd_executable(b b.c)", "holds 2 projects")]
    [InlineData("add_executable(a a.c\n", "CMakeLists.txt:2: this command has no closing bracket.")]
    [InlineData("if(A)\n", "CMakeLists.txt:2: this if() has no endif().")]
    [InlineData("include(CMakeLists.txt)", "goes on further than lcdemu follows")]
    public void A_Pico_project_that_names_no_one_program_is_refused(string text, string message)
    {
        _files.Write("a.c", Main);
        _files.Write("b.c", Main);
        _files.Write(Lists, "pico_sdk_init()\n" + text);

        Assert.Contains(message, Assert.Throws<FormatException>(() => ProjectSearch.Find(_files.Root)).Message);
    }

    [Fact]
    public void An_IDF_project_has_the_components_that_it_needs()
    {
        _files.Write("app/" + Lists, "set(EXTRA_COMPONENT_DIRS ../shared)\ninclude($ENV{IDF_PATH}/tools/cmake/project.cmake)");
        _files.Write("app/sdkconfig", "CONFIG_WITH_MENU=y");
        _files.Write("app/main/" + Lists,
            "if(CONFIG_WITH_MENU)\nset(more menu.c)\nendif()\nidf_component_register(SRCS main.c ${more} gone.c)");
        _files.Write("app/main/main.c", "#include \"lcd.h\"\nvoid app_main(void) {}");
        _files.Write("app/components/lcd/" + Lists,
            "idf_component_register(SRC_DIRS . EXCLUDE_SRCS old.c INCLUDE_DIRS include REQUIRES bus)");
        _files.Write("app/components/wifi/" + Lists, "idf_component_register(SRCS wifi.c INCLUDE_DIRS .)");
        Empty("app/main/menu.c", "app/components/lcd/lcd.c", "app/components/lcd/old.c", "app/components/lcd/include/lcd.h");
        Empty("app/components/wifi/wifi.c", "shared/bus/component.mk", "shared/bus/bus.c", "shared/bus/include/bus.h");

        SourceSet program = ((IdfProject)ProjectSearch.Find(_files.Root)).Read();

        Assert.Equal(["app/components/lcd/lcd.c", "app/main/main.c", "app/main/menu.c", "shared/bus/bus.c"], Names(program.Sources));
        Assert.EndsWith("CMakeLists.txt:4 names 'gone.c', which is not there.", Assert.Single(program.Faults));
    }

    [Theory]
    [InlineData("code.py", "code.py", "import board", "main.py", "import board")]
    [InlineData("main.py", "main.py", "import panel", "lib/panel.py", "from machine import Pin")]
    [InlineData("clock.py", "clock.py", "import time, glass\nglass.show()",
        "glass.py", "import smbus\nsmbus.SMBus(1)", "plot.py", "print(1)")]
    [InlineData("a/a.ino", "main.py", "import serial, lcd", "lcd.py", "", "a/a.ino", "void setup() {}\nvoid loop() {}")]
    public void A_folder_stands_for_its_script_that_uses_the_hardware(string expected, params string[] files)
    {
        foreach (string[] file in files.Chunk(2))
            _files.Write(file[0], file[1]);

        Assert.Equal(_files.PathOf(expected), ProjectSearch.Find(_files.Root).Location);
    }

    [Fact]
    public void No_header_is_written_outside_the_folder_and_none_stays_that_is_not_needed()
    {
        Empty("p/lcd.h", "build/headers/old.h");
        string source = _files.Write("p/a/b/c/main.c", "#include \"../../../LCD.h\"\n#include <Math.h>");

        FirmwareHeaders.Write(_files.PathOf("build/headers"), "pico", new("") { Sources = [source] }, null);

        Assert.Equal(
            ["build/headers/up/up/Math.h", "build/headers/up/up/lcdemu_project.h"],
            Names(Directory.GetFiles(_files.PathOf("build"), "*", SearchOption.AllDirectories)));
    }

    [Fact]
    public void The_flags_of_the_preprocessor_reach_the_PCs_compiler_as_options_and_no_others_do() => Assert.Equal(
        "target_compile_options(program PRIVATE\n  \"-DA=\\\"#1\\\"\"\n  \"-DF(x)=x\"\n  \"-UB\"\n  \"-includeall.h\")\n",
        CMakeBuild.Settings(["-DA=\"#1\"", "-DF(x)=x", "-D", "-mlongcalls", "-UB", "-includeall.h", "-O3"], []));

    private void Cube(string main, params string[] others)
    {
        _files.Write("panel.ioc", "Mcu.Family=STM32F1\n");
        _files.Write(main, Main);
        Empty(others);
    }

    private void Empty(params string[] names) => Array.ForEach(names, name => _files.Write(name, ""));

    private string[] Names(IEnumerable<string> paths) =>
        [.. paths.Select(path => Path.GetRelativePath(_files.Root, path).Replace('\\', '/')).Order(StringComparer.Ordinal)];
}
