using System.Runtime.Versioning;

namespace LcdEmu.Runs;

/// <summary>Builds firmware for a vendor's SDK with lcdemu_add_firmware.</summary>
[UnsupportedOSPlatform("browser")]
internal static class SdkBuild
{
    /// <param name="sdk">stm32, pico or esp-idf.</param>
    /// <param name="project">The folder with the sdkconfig of an ESP-IDF project.</param>
    /// <param name="program">The libraries that it needs are added to it.</param>
    /// <param name="request">The user's options.</param>
    /// <exception cref="FormatException">A source or a tool is missing, or it does not build.</exception>
    public static Built Run(string sdk, string? project, SourceSet program, BuildRequest request)
    {
        NativePackage.RequireLinux(program.Name);
        program.Includes.AddRange([.. program.Sources.Select(source => Path.GetDirectoryName(source)!).Except(program.Includes)]);
        var taken = program.AddNeeded(request.Libraries.SelectMany(LibrariesIn));
        if (program.Faults is [var fault, ..])
            throw new FormatException(fault);
        if (program.Sources is [])
            throw new FormatException($"The build files of {program.Name} name no C or C++ source.");

        string commands = $"lcdemu_add_firmware({CMakeBuild.Target} SDK {sdk}"
            + (project is null ? "" : " PROJECT" + CMakeBuild.Quote(project))
            + $"\n  SOURCES{CMakeBuild.Quote(program.Sources)}\n  INCLUDES{CMakeBuild.Quote(program.Includes.Where(Directory.Exists))})\n"
            + CMakeBuild.Settings(program.Definitions.Select(definition => "-D" + definition), program.Sources);
        IEnumerable<string> included = Include.In(program.Files, program.Includes).Select(each => each.Path).OfType<string>();
        var build = new CMakeBuild(program.Name, sdk, $"lcdemu::{sdk}", commands, program.Files.Union(included))
        {
            Configuration = project is null ? "" : Sdkconfig.For(program, project).Header(),
        };
        return build.Run(request) with
        {
            Inferred = [.. taken.Select(each => new TakenLibrary(new(each.Library.Name), each.Header ?? "the link").Inference)],
        };
    }

    /// <summary>A folder and those in it, each taken as a library that is named by its path. Those for Arduino are passed over.</summary>
    public static IEnumerable<SourceSet> LibrariesIn(string shelf) =>
        from library in SourceTree.FoldersIn(shelf).Prepend(shelf)
        let folders = ((string[])[".", "src", "include", "inc"]).Select(name => SourcePaths.Find(library, name)).OfType<string>().ToList()
        let files = folders.SelectMany(SourceTree.FilesIn).Where(SourceTree.IsCode).ToList()
        where files is not [] && !files.SelectMany(SourceTree.IncludesOf).Contains("Arduino.h")
        select new SourceSet(library)
        {
            Sources = files.FindAll(file =>
                SourcePaths.IsSource(file) && !SourcePaths.Defines(file, "main") && !SourcePaths.Defines(file, "app_main")),
            Includes = folders,
        };
}
