/* Reads each line as a path of words, and writes each result's support and sizes. */
#include <lode/builder.h>
#include <lode/words.h>

static lode_status read_lines(lode_input *input, lode_builder *builder) {
    for (;;) {
        char *line = NULL;
        size_t length = 0;
        LODE_TRY(lode_input_line(input, &line, &length));
        if (line == NULL) {
            return LODE_OK;
        }
        const uint64_t number = lode_input_line_number(input);
        const char *previous = NULL;
        for (const char *word = NULL; *(word = lode_next_word(&line)) != '\0'; previous = word) {
            lode_builder_vertex(builder, number, word, word);
            if (previous != NULL) {
                lode_builder_edge(builder, number, previous, word, "then");
            }
        }
        LODE_TRY(lode_builder_finish(builder, number, NULL, NULL));
    }
}

static lode_status read_paths(void *context, lode_input *input, lode_database *database) {
    lode_builder *builder = NULL;
    LODE_TRY(lode_builder_create(context, input, database, &builder));
    const lode_status status = read_lines(input, builder);
    lode_builder_free(builder);
    return status;
}

static lode_status write_sizes(void *context, uint64_t number, const lode_result *result,
                               lode_text *out) {
    (void)number;
    lode_text_format(out, "%s %u of %u: %u edges\n", lode_option_text(context, "old-word"),
                     result->support, lode_context_output(context)->focus_graphs,
                     result->graph.edge_count);
    return LODE_OK;
}

static const lode_read_ops reading = {
    .size = sizeof reading, .extensions = "paths", .read = read_paths};
static const lode_write_ops writing = {
    .size = sizeof writing, .extensions = "sizes", .write = write_sizes};
static const lode_option options[] = {
    {"old-word", LODE_OPTION_TEXT, "in", "WORD", "starts each line"}, {0}};

const lode_stage old_reader = {
    .size = sizeof(lode_stage), .slot = LODE_SLOT_READ, .name = "paths", .ops = &reading};
const lode_stage old_writer = {.size = sizeof(lode_stage),
                               .slot = LODE_SLOT_WRITE,
                               .name = "sizes",
                               .options = options,
                               .ops = &writing};
