#include <stdlib.h>

#include "kernel.h"

void kernel_scratch_free(kernel_scratch *scratch) {
    number_list_free(&scratch->selected);
    number_list_free(&scratch->pairs);
    number_list_free(&scratch->images);
    free(scratch->latest.batch);
    free(scratch->sums);
    free(scratch->is_used);
    free(scratch->sets);
    lookup_free(&scratch->lookup);
    expansion_cache_free(&scratch->expansions);
}
