#include "keys.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *domain, *flag, *usual_name;
} ROLES[ROLE_COUNT] = {[VERTEX_LABEL] = {"node", "vertex-attribute", "label"},
                       [EDGE_LABEL] = {"edge", "edge-attribute", "label"},
                       [GRAPH_NAME] = {"graph", NULL, "name"},
                       [GRAPH_CLASS] = {"graph", "class-column", "class"}};

lode_status keys_add(key_table *keys, const char *id, const char *name, const char *domain,
                     const char *type) {
    graphml_key *key = &keys->items[keys->count++];
    key->id = strdup(id);
    key->name = strdup(name != NULL ? name : id);
    key->domain = strdup(domain != NULL ? domain : "all");
    key->real = type != NULL && (strcmp(type, "double") == 0 || strcmp(type, "float") == 0);
    return key->id && key->name && key->domain ? LODE_OK : LODE_OUT_OF_MEMORY();
}

static bool applies(const graphml_key *key, key_role role) {
    return strcmp(key->domain, "all") == 0 || strcmp(key->domain, ROLES[role].domain) == 0;
}

/* networkx declares one name once for each type that its values have. */
static bool assign(key_table *keys, key_role role, const char *name,
                   int (*compare)(const char *, const char *)) {
    bool found = false;
    for (graphml_key *key = keys->items; key < keys->items + keys->count; key++) {
        key->serves[role] = applies(key, role) && compare(key->name, name) == 0;
        found |= key->serves[role];
    }
    return found;
}

/* Lists the names of a role's candidates, and returns them for a message. */
static const char *list_names(const key_table *keys, key_role role, lode_text *list) {
    for (const graphml_key *key = keys->items; key < keys->items + keys->count; key++) {
        if (applies(key, role)) {
            lode_text_format(list, "%s'%.40s'", list->length > 0 ? ", " : "", key->name);
        }
    }
    return list->length > 0 && !list->failed ? list->data : "none";
}

/* Without a "label", the only attribute that is no measurement is taken. */
static lode_status guess_label(key_table *keys, key_role role, const lode_context *context,
                               const lode_input *input, lode_text *list) {
    const char *only = NULL;
    bool any = false;
    for (const graphml_key *key = keys->items; key < keys->items + keys->count; key++) {
        any |= applies(key, role);
        if (!applies(key, role) || key->real) {
            continue;
        }
        if (only != NULL && strcmp(only, key->name) != 0) {
            return lode_input_fail(input, lode_input_line_number(input),
                                   "no %s attribute is called 'label'; choose one of %s with --%s, "
                                   "or give it 'none'",
                                   ROLES[role].domain, list_names(keys, role, list),
                                   ROLES[role].flag);
        }
        only = key->name;
    }
    if (only != NULL) {
        (void)assign(keys, role, only, strcmp);
        lode_context_note(context, "%s: the attribute '%s' labels the %ss; --%s chooses another",
                          lode_input_path(input), only, ROLES[role].domain, ROLES[role].flag);
    } else if (any) {
        lode_context_note(context, "%s: the %ss are read without labels; --%s chooses one of %s",
                          lode_input_path(input), ROLES[role].domain, ROLES[role].flag,
                          list_names(keys, role, list));
    }
    return LODE_OK;
}

static lode_status assign_role(key_table *keys, key_role role, const lode_context *context,
                               const lode_input *input, lode_text *list) {
    const bool is_label = role == VERTEX_LABEL || role == EDGE_LABEL;
    const char *flag = ROLES[role].flag;
    const char *chosen = is_label       ? lode_option_text(context, flag)
                         : flag != NULL ? lode_context_setting(context, flag)
                                        : NULL;
    if (chosen == NULL) {
        return assign(keys, role, ROLES[role].usual_name, strcmp) ||
                       assign(keys, role, ROLES[role].usual_name, strcasecmp) || !is_label
                   ? LODE_OK
                   : guess_label(keys, role, context, input, list);
    }
    if (strcmp(chosen, "none") == 0 || assign(keys, role, chosen, strcmp)) {
        return LODE_OK;
    }
    return lode_input_fail(input, lode_input_line_number(input),
                           "no %s attribute is called '%s'; give --%s one that the file has: %s",
                           ROLES[role].domain, chosen, flag, list_names(keys, role, list));
}

lode_status keys_assign_roles(key_table *keys, const lode_context *context,
                              const lode_input *input) {
    for (key_role role = 0; role < ROLE_COUNT; role++) {
        lode_text list = {0};
        const lode_status status = assign_role(keys, role, context, input, &list);
        lode_text_free(&list);
        LODE_TRY(status);
    }
    return LODE_OK;
}

const graphml_key *keys_find(const key_table *keys, const char *id) {
    for (const graphml_key *key = keys->items; key < keys->items + keys->count; key++) {
        if (strcmp(key->id, id) == 0) {
            return key;
        }
    }
    return NULL;
}

const char *keys_fallback(const key_table *keys, key_role role) {
    for (const graphml_key *key = keys->items; key < keys->items + keys->count; key++) {
        if (key->serves[role] && key->fallback.length > 0) {
            return key->fallback.data;
        }
    }
    return "";
}

void keys_free(key_table *keys) {
    for (graphml_key *key = keys->items; key < keys->items + keys->count; key++) {
        free(key->id);
        free(key->name);
        free(key->domain);
        lode_text_free(&key->fallback);
    }
}
