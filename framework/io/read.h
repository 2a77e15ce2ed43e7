/* Reads graphs other than the pipeline's inputs, with the pipeline's options for readers. */
#ifndef LODE_IO_READ_H
#define LODE_IO_READ_H

#include "io/input.h"

lode_status read_graph_file(const lode_pipeline *pipeline, const char *path,
                            lode_database **database);
lode_status read_graph_text(const lode_pipeline *pipeline, const char *format, const char *text,
                            lode_database **database);

/* As lode_read, but keeps in `saved` what a result says besides its patterns. */
lode_status read_for_conversion(lode_pipeline *pipeline, struct lode_saved *saved,
                                lode_database **database);

lode_status run_reader(reading *job, const stage_choice *format, lode_input *input,
                       lode_database *database);

/* parts.c: reads the file of an input that has handed out no line, or leaves `*done` false. */
lode_status read_in_parts(reading *job, const stage_choice *format, lode_input *input,
                          lode_database *database, bool *done);

/* names.c: if graphs of different inputs have one name, puts its file before every name. `ends`
 * has the number of graphs after each input. */
lode_status qualify_names(const lode_pipeline *pipeline, const number_list *ends,
                          lode_database *database);

/* mined_options.c: notes each option of a reader that is not as in the recorded pipeline `yaml`. */
void compare_mined_options(const lode_input *input, const char *yaml);

/* classes.c: gives each graph the class on its record's line of a file. */
lode_status read_classes(const reading *job, const char *path, lode_database *database);

#endif
