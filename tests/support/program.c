#include "program.h"

#include <dirent.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

enum {
    MOST_ARGUMENTS = 32,
};

static FILE *out_file, *err_file;
static char *out_text, *err_text;
static char scratch[PATH_MAX];

static const char *from_environment(const char *name)
{
    const char *value = getenv(name);
    if (!value)
        fail_msg("%s is not set; run the tests through scripts/test or meson test", name);
    return value ? value : "";
}

static char *read_and_close(FILE *file)
{
    assert_non_null(file);
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = calloc(size + 1, 1);
    assert_non_null(text);
    assert_int_equal(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

pid_t start_program(const char *const *arguments)
{
    const char *words[MOST_ARGUMENTS + 2] = {from_environment("PLATEBEND")};
    for (int i = 0; arguments[i]; i++) {
        assert_true(i < MOST_ARGUMENTS);
        words[i + 1] = arguments[i];
    }
    out_file = tmpfile();
    err_file = tmpfile();
    assert_true(out_file && err_file);

    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        signal(SIGINT, SIG_DFL); /* a shell's background jobs inherit it as ignored */
        dup2(fileno(out_file), STDOUT_FILENO);
        dup2(fileno(err_file), STDERR_FILENO);
        execv(words[0], (char *const *)words);
        _exit(127);
    }
    return child;
}

program_run finish_program(pid_t child)
{
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    free(out_text);
    free(err_text);
    out_text = read_and_close(out_file);
    err_text = read_and_close(err_file);
    return (program_run){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out_text,
                         err_text};
}

program_run run_program_with(const char *const *arguments)
{
    return finish_program(start_program(arguments));
}

json_t *printed_json(program_run run)
{
    if (run.status != 0)
        fail_msg("exit status %d: %s", run.status, run.err);
    json_error_t error;
    json_t *root = json_loads(run.out, JSON_REJECT_DUPLICATES, &error);
    if (!root)
        fail_msg("not JSON, line %d: %s", error.line, error.text);
    return root;
}

static json_t *child_of(json_t *parent, const char *key)
{
    if (!json_is_array(parent))
        return json_object_get(parent, key);
    char *end;
    size_t index = strtoul(key, &end, 10);
    if (!*end)
        return json_array_get(parent, index);
    for (size_t i = 0; i < json_array_size(parent); i++) {
        const char *name = json_string_value(json_object_get(json_array_get(parent, i), "name"));
        if (name && strcmp(name, key) == 0)
            return json_array_get(parent, i);
    }
    return NULL;
}

json_t *json_at(json_t *root, const char *path)
{
    char keys[256];
    snprintf(keys, sizeof keys, "%s", path);
    for (const char *key = strtok(keys, "."); key; key = strtok(NULL, "."))
        root = child_of(root, key);
    if (!root)
        fail_msg("the JSON has no %s", path);
    return root;
}

double number_at(json_t *root, const char *path)
{
    json_t *value = json_at(root, path);
    if (!json_is_number(value))
        fail_msg("%s is not a number", path);
    return json_number_value(value);
}

int enter_scratch_folder(void **state)
{
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/platebend-test-XXXXXX", parent ? parent : "/tmp");
    return mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

int leave_scratch_folder(void **state)
{
    (void)state;
    const int open_folders = 8;
    return chdir("/") == 0 ? nftw(scratch, remove_entry, open_folders, FTW_DEPTH | FTW_PHYS) : -1;
}

void write_text_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

char *read_text_file(const char *path)
{
    return read_and_close(fopen(path, "r"));
}

int count_files(void)
{
    DIR *folder = opendir(".");
    if (!folder)
        return -1;
    int count = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    closedir(folder);
    return count;
}

const char *project_path(const char *relative)
{
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", from_environment("PLATEBEND_ROOT"), relative);
    return path;
}
