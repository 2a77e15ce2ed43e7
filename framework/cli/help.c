/* --help, from the table of flags. */
#include <stdio.h>
#include <string.h>

#include "arguments.h"
#include "commands.h"

enum { HELP_COLUMN = 30 };

static void print_flag(const lode_flag *flag) {
    const int width =
        printf("  --%s%s%s", flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
    (void)printf("%s%*s%s", width >= HELP_COLUMN ? "\n" : "",
                 width >= HELP_COLUMN ? HELP_COLUMN : HELP_COLUMN - width, "", flag->help);
    if (flag->fallback != NULL && flag->value != NULL) {
        (void)printf(" (default: %s)", flag->fallback);
    }
    if (flag->section != NULL && strcmp(flag->key, flag->name) != 0) {
        (void)printf(" [%s]", flag->key);
    }
    (void)printf("\n");
}

static bool same_section(const lode_flag *a, const lode_flag *b) {
    return a->section == NULL || b->section == NULL ? a->section == b->section
                                                    : strcmp(a->section, b->section) == 0;
}

/* Prints the flags that share the topic and the section of the one at `first`, if it is the first
 * of them. */
static lode_status print_group(lode_pipeline *pipeline, size_t first, const lode_flag *leader) {
    for (size_t i = 0;; i++) {
        const lode_flag *flag = NULL;
        LODE_TRY(lode_pipeline_flag(pipeline, i, &flag));
        const bool belongs =
            flag != NULL && strcmp(flag->topic, leader->topic) == 0 && same_section(flag, leader);
        if (flag == NULL || (belongs && i < first)) {
            return LODE_OK;
        }
        if (i == first) {
            (void)printf("\n%s (in a pipeline, %s%s):\n", flag->topic,
                         flag->section != NULL ? "under " : "at the top level",
                         flag->section != NULL ? flag->section : "");
        }
        if (belongs) {
            print_flag(flag);
        }
    }
}

lode_status print_help(const char *command_name, lode_pipeline *pipeline,
                       const command_line *line) {
    for (const command *entry = commands; entry->name != NULL; entry++) {
        if (strcmp(entry->name, command_name) == 0) {
            (void)printf("Usage: lode %s %s\n%s.\n\n", entry->name, entry->arguments,
                         entry->summary);
        }
    }
    for (const command_flag *own = line->own; own != NULL && own->name != NULL; own++) {
        print_flag(&(lode_flag){.name = own->name, .value = own->value, .help = own->help});
    }
    print_flag(&(lode_flag){.name = "pipeline",
                            .value = "FILE",
                            .help = "a YAML pipeline, whose keys are named as the flags, or as in "
                                    "[brackets]"});
    for (size_t i = 0;; i++) {
        const lode_flag *flag = NULL;
        LODE_TRY(lode_pipeline_flag(pipeline, i, &flag));
        if (flag == NULL) {
            return LODE_OK;
        }
        if (strstr(line->topics, flag->topic) != NULL) {
            LODE_TRY(print_group(pipeline, i, flag));
        }
    }
}
