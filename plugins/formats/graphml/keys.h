/* The attributes that a GraphML file declares, and which of them serve as labels. */
#ifndef LODE_GRAPHML_KEYS_H
#define LODE_GRAPHML_KEYS_H

#include <lode/format.h>

enum { MAX_KEYS = 1000 };

/* What an attribute's value is used for. */
typedef enum key_role { VERTEX_LABEL, EDGE_LABEL, GRAPH_NAME, GRAPH_CLASS, ROLE_COUNT } key_role;

typedef struct graphml_key {
    char *id, *name, *domain;
    bool real; /* its type is float or double */
    lode_text fallback;
    bool serves[ROLE_COUNT];
} graphml_key;

typedef struct key_table {
    graphml_key items[MAX_KEYS];
    size_t count;
} key_table;

/* `name`, `domain` and `type` may be NULL. The table must have room. */
lode_status keys_add(key_table *keys, const char *id, const char *name, const char *domain,
                     const char *type);
/* Settles what each key serves as, from the run's options. */
lode_status keys_assign_roles(key_table *keys, const lode_context *context,
                              const lode_input *input);
/* NULL if none has this id. */
const graphml_key *keys_find(const key_table *keys, const char *id);
/* The value of an element that has no data for a role. */
const char *keys_fallback(const key_table *keys, key_role role);
void keys_free(key_table *keys);

#endif
