/* The loader's calls on Windows. */
#include "loader.h"

#include <stdbool.h>
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum { LONGEST_PATH = 4096 };

static INIT_ONCE once = INIT_ONCE_STATIC_INIT;

static bool find_sibling(wchar_t path[LONGEST_PATH], const char *name, const char *extension)
{
    HMODULE own = NULL;
    DWORD by_address = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    if (!GetModuleHandleExW(by_address, (const wchar_t *)&once, &own) || !GetModuleFileNameW(own, path, LONGEST_PATH))
        return false;

    wchar_t *file = wcsrchr(path, L'\\') + 1;
    return swprintf(file, (size_t)(path + LONGEST_PATH - file), L"%hs%hs", name, extension) > 0;
}

void *open_sibling(const char *name)
{
    wchar_t path[LONGEST_PATH];
    return find_sibling(path, name, ".dll") ? LoadLibraryW(path) : NULL;
}

any_function find_function(void *library, const char *name) { return (any_function)GetProcAddress(library, name); }

/* The child gets Ctrl+C too, and its parent must outlive it to pass the exit code on. */
static BOOL WINAPI ignore_interruption(DWORD event) { return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT; }

static void end_children_with_this_process(void)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    HANDLE job = CreateJobObjectW(NULL, NULL);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, GetCurrentProcess());
}

/* Windows cannot replace a process, so this one waits for a child, which gets its command line as it was typed. */
void become_sibling(const char *name, char **argv)
{
    (void)argv;
    wchar_t path[LONGEST_PATH];
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    end_children_with_this_process();
    SetConsoleCtrlHandler(ignore_interruption, TRUE);
    if (!find_sibling(path, name, ".exe") ||
        !CreateProcessW(path, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &startup, &child))
        return;

    DWORD code = 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &code);
    ExitProcess(code);
}

static BOOL CALLBACK call_function(INIT_ONCE *state, void *function, void **context)
{
    (void)state;
    (void)context;
    ((any_function)function)();
    return TRUE;
}

void call_once_only(void (*function)(void)) { InitOnceExecuteOnce(&once, call_function, (void *)function, NULL); }
