/* console.exe CODE-PAGE COMMAND-LINE: runs the command in a console of its own, which takes no escape sequences.
 * It writes console.txt in UTF-16: a line of facts, and then the rows as a person would see them. */
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

enum { COLUMNS = 120, ROWS = 300 };

static DWORD run(wchar_t *command, DWORD flags)
{
    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION process;
    DWORD code = 100;
    if (CreateProcessW(NULL, command, NULL, NULL, flags == 0, flags, NULL, NULL, &start, &process)) {
        WaitForSingleObject(process.hProcess, INFINITE);
        GetExitCodeProcess(process.hProcess, &code);
    }
    return code;
}

int wmain(int count, wchar_t **arguments)
{
    if (count != 3)
        return 100;
    if (!_wgetenv(L"HAS_CONSOLE")) {
        _wputenv(L"HAS_CONSOLE=1");
        return (int)run(GetCommandLineW(), CREATE_NO_WINDOW);
    }

    const DWORD legacy = ENABLE_PROCESSED_OUTPUT | ENABLE_WRAP_AT_EOL_OUTPUT;
    HANDLE console = GetStdHandle(STD_OUTPUT_HANDLE);
    if (!SetConsoleOutputCP((UINT)_wtoi(arguments[1])) || !SetConsoleMode(console, legacy)
        || !SetConsoleScreenBufferSize(console, (COORD){COLUMNS, ROWS}))
        return 101;
    CONSOLE_SCREEN_BUFFER_INFO before, after;
    GetConsoleScreenBufferInfo(console, &before);

    DWORD code = run(arguments[2], 0);

    static wchar_t text[ROWS][COLUMNS];
    static WORD colours[ROWS * COLUMNS];
    DWORD mode, read;
    GetConsoleMode(console, &mode);
    GetConsoleScreenBufferInfo(console, &after);
    ReadConsoleOutputCharacterW(console, &text[0][0], ROWS * COLUMNS, (COORD){0, 0}, &read);
    ReadConsoleOutputAttribute(console, colours, ROWS * COLUMNS, (COORD){0, 0}, &read);
    int is_coloured = 0;
    for (DWORD cell = 0; cell < read; cell++)
        is_coloured |= colours[cell] != before.wAttributes;

    FILE *file = fopen("console.txt", "wb");
    fwprintf(file, L"code-page=%u settings-kept=%d coloured=%d\n", GetConsoleOutputCP(),
             mode == legacy && after.wAttributes == before.wAttributes, is_coloured);
    for (int row = 0; row <= after.dwCursorPosition.Y; row++)
        fwprintf(file, L"%.*ls\n", COLUMNS, text[row]);
    return fclose(file) == 0 ? (int)code : 102;
}
