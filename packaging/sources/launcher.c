/* Runs `python -m grader.launcher ACTION ...` with no console window. The build defines ACTION and TITLE.
 *
 * Python explains its own failures. This program speaks where Python cannot: the zip was not unpacked,
 * an antivirus took a file away, or the process crashed.
 */

#include <windows.h>

#include <shlwapi.h>
#include <stdio.h>

#define LONGEST 32768 /* characters in a command line */
#define EXPLAINED 2   /* the exit code of a failure that the user was already told of */

static wchar_t log_path[LONGEST], python[LONGEST], command[2 * LONGEST], message[2 * LONGEST];

static void find_log(void)
{
    ExpandEnvironmentStringsW(L"%LOCALAPPDATA%\\grader", log_path, LONGEST / 2);
    CreateDirectoryW(log_path, NULL);
    wcscat(log_path, L"\\grader.log");
}

static void append_to_log(const char *bytes, DWORD count)
{
    HANDLE log = CreateFileW(log_path, FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_ALWAYS,
                             FILE_ATTRIBUTE_NORMAL, NULL);
    if (log != INVALID_HANDLE_VALUE) {
        WriteFile(log, bytes, count, &count, NULL);
        CloseHandle(log);
    }
}

static int fail(const char *event, DWORD code, const wchar_t *advice)
{
    char line[200];
    SYSTEMTIME now;
    GetLocalTime(&now);
    append_to_log(line, snprintf(line, sizeof line, "%d-%02d-%02d %02d:%02d:%02d %s, code 0x%lX\r\n", now.wYear,
                                 now.wMonth, now.wDay, now.wHour, now.wMinute, now.wSecond, event, code));
    swprintf(message, ARRAYSIZE(message), L"%ls\n\nПодробности записаны в файл %ls", advice, log_path);
    MessageBoxW(NULL, message, TITLE, MB_ICONERROR | MB_SETFOREGROUND);
    return EXPLAINED;
}

int WINAPI wWinMain(HINSTANCE instance, HINSTANCE previous, PWSTR arguments, int show)
{
    (void)instance, (void)previous, (void)show;
    find_log();
    GetModuleFileNameW(NULL, python, LONGEST / 2);
    PathRemoveFileSpecW(python);
    wcscat(python, L"\\runtime\\python.exe");
    /* What Python prints goes into the log, which is in UTF-8. */
    swprintf(command, ARRAYSIZE(command), L"\"%ls\" -I -X utf8 -m grader.launcher %ls %ls", python, ACTION,
             arguments);

    HANDLE reading, writing;
    CreatePipe(&reading, &writing, NULL, 0);
    SetHandleInformation(writing, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    STARTUPINFOW startup = {
        .cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = writing, .hStdError = writing};
    PROCESS_INFORMATION child;
    SetErrorMode(SEM_FAILCRITICALERRORS); /* a missing DLL gets our message instead of the system's */
    if (!CreateProcessW(python, command, NULL, NULL, TRUE, CREATE_NO_WINDOW, NULL, NULL, &startup, &child))
        return fail("Python did not start", GetLastError(),
                    L"Не удалось запустить программу: её файлы не найдены или заблокированы.\n\n"
                    L"Если вы открыли её прямо из архива, сначала распакуйте архив целиком («Извлечь всё»). "
                    L"Иначе установите программу заново: ваши группы сохранятся.");
    CloseHandle(writing);

    /* A browser that Python starts may inherit the pipe, so its closing cannot be waited for. */
    for (BOOL has_ended = FALSE; !has_ended;) {
        char bytes[4096];
        DWORD count;
        has_ended = WaitForSingleObject(child.hProcess, 250) != WAIT_TIMEOUT;
        while (PeekNamedPipe(reading, NULL, 0, NULL, &count, NULL) && count &&
               ReadFile(reading, bytes, sizeof bytes, &count, NULL))
            append_to_log(bytes, count);
    }

    DWORD code;
    GetExitCodeProcess(child.hProcess, &code);
    if (code == 0 || code == EXPLAINED || code == STATUS_CONTROL_C_EXIT || GetSystemMetrics(SM_SHUTTINGDOWN))
        return (int)code;
    return fail("Python ended", code,
                L"Программа не запустилась или неожиданно закрылась. Откройте её ещё раз.\n\n"
                L"Если это повторится, установите программу заново: ваши группы сохранятся.");
}
