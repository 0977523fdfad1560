/* A mock of arduino-cli.exe. Like the AVR compiler for Windows, it opens files by names in the ANSI code page: the file of flags,
 * the folders of -I, and the library's header. It notes that header as a dependency, and hands back the file that MOCK_ELF names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static char line[4096], header[4096];

static void require(const char *path)
{
    if (GetFileAttributesA(path) == INVALID_FILE_ATTRIBUTES) {
        fprintf(stderr, "%s: No such file or directory\n", path);
        exit(1);
    }
}

static FILE *open_in(const char *folder, const char *name, const char *mode)
{
    require(folder);
    snprintf(line, sizeof line, "%s%s", folder, name);
    return fopen(line, mode);
}

static void read_flags(const char *path)
{
    FILE *flags = open_in(path, "", "r");
    while (fgets(line, sizeof line, flags)) {
        char *to = line;
        for (const char *from = line; *from != '\n'; from++)
            *to++ = *from == '\\' ? *++from : *from;
        *to = '\0';
        if (strncmp(line, "-I", 2) == 0)
            require(line + 2);
    }
}

int main(int count, char **arguments)
{
    const char *build = "";
    for (int index = 1; index < count - 1; index++) {
        char *option = arguments[index], *value = arguments[index + 1];
        if (strcmp(option, "--show-properties") == 0)
            return 0;
        if (strcmp(option, "--build-path") == 0)
            build = value;
        if (strcmp(option, "--build-property") == 0 && strchr(value, '@'))
            read_flags(strtok(strchr(value, '@') + 1, "\""));
        if (strcmp(option, "--library") == 0)
            fscanf(open_in(value, "\\src\\Glass.h", "r"), "#include \"%4000[^\"]", header);
    }
    require(header);

    FILE *dependencies = open_in(build, "\\sketch.ino.cpp.d", "w");
    fputs("sketch.ino.cpp.o: \\\n ", dependencies);
    for (const char *each = header; *each; each++)
        fprintf(dependencies, "%s%c", *each == ' ' ? "\\" : "", *each);
    fputs("\n", dependencies);
    fputs("built\n", open_in(getenv("MOCK_LOG"), "", "a"));
    snprintf(line, sizeof line, "%s\\sketch.ino.elf", build);
    return !CopyFileA(getenv("MOCK_ELF"), line, FALSE);
}
