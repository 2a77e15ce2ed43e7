/* A shared object with the one fault that a macro selects. Without any, it has no entry. */
#include <lode/search.h>

#if defined(FAULT_FUTURE)
LODE_API const lode_plugin lode_plugin_entry = {.abi_version = LODE_ABI_VERSION + 1};
#elif defined(FAULT_UNRESOLVED) || defined(FAULT_NO_PLAN)
#if defined(FAULT_UNRESOLVED)
lode_status lode_of_a_later_version(void *worker, lode_node *node);
static const lode_extend_ops ops = {.size = sizeof ops, .plan = lode_of_a_later_version};
#else
static const lode_extend_ops ops = {.size = sizeof ops};
#endif
static const lode_stage stage = {
    .size = sizeof stage, .slot = LODE_SLOT_EXTEND, .name = "faulty", .ops = &ops};
LODE_PLUGIN(&stage);
#endif
