/* lode_convert: the inputs, in the format of the output. */
#include "io/output.h"

static lode_status write_graphs(const lode_pipeline *pipeline, const lode_database *database,
                                output *out) {
    for (uint32_t number = 0; number < lode_database_size(database); number++) {
        if (pipeline_stop_requested(pipeline)) {
            return LODE_FAIL(LODE_STOPPED, "interrupted");
        }
        const lode_result result = {.size = sizeof result,
                                    .support = LODE_NONE,
                                    .source = number,
                                    .graph = lode_database_graph(database, number)};
        LODE_TRY(output_write(out, &result));
    }
    return output_commit(out, NULL);
}

lode_status lode_convert(lode_pipeline *pipeline) {
    LODE_TRY(pipeline_prepare(pipeline));
    LODE_TRY(output_check(pipeline));
    lode_database *database = NULL;
    output *out = NULL;
    lode_status status = lode_read(pipeline, &database);
    if (status == LODE_OK) {
        const lode_output_info info = {
            .database = database, .count = "graphs", .focus_graphs = lode_database_size(database)};
        status = output_open(pipeline, &info, &out);
    }
    status = status == LODE_OK ? write_graphs(pipeline, database, out) : status;
    output_free(out);
    lode_database_free(database);
    pipeline_forget_stop(pipeline);
    return status;
}
