/* GraphML, parsed by Expat. A file that declares entities is refused, so nothing is ever fetched
 * or expanded. */
#include <expat.h>
#include <lode/builder.h>
#include <stdlib.h>
#include <string.h>

#include "keys.h"

extern const lode_stage graphml_writer_stage;

enum { MAX_DEPTH = 200, MAX_PIECE = 1 << 20 };

typedef enum element { OTHER, DOCUMENT, ROOT, KEY, DEFAULT, GRAPH, NODE, EDGE, DATA } element;

typedef struct graphml_reader {
    const lode_context *context;
    lode_input *input;
    lode_builder *builder;
    XML_Parser parser;
    lode_status status;
    element open[MAX_DEPTH + 1];
    size_t depth;
    key_table keys;
    bool roles_assigned;
    lode_direction direction; /* the graph's default */
    uint64_t graph_line, item_line;
    lode_text ends[2]; /* a node's id, or an edge's source and target */
    lode_text values[ROLE_COUNT];
    bool capturing[ROLE_COUNT];
} graphml_reader;

static const char *attribute(const char **attributes, const char *name) {
    for (; attributes[0] != NULL; attributes += 2) {
        if (strcmp(attributes[0], name) == 0) {
            return attributes[1];
        }
    }
    return NULL;
}

static uint64_t line_of(const graphml_reader *reader) {
    return XML_GetCurrentLineNumber(reader->parser);
}

static void settle(graphml_reader *reader, lode_status status) {
    if (status != LODE_OK && reader->status == LODE_OK) {
        reader->status = status;
        (void)XML_StopParser(reader->parser, XML_FALSE);
    }
}

static void refuse(graphml_reader *reader, const char *reason) {
    settle(reader, lode_input_fail(reader->input, line_of(reader), "%s", reason));
}

static void set_text(graphml_reader *reader, lode_text *text, const char *value) {
    text->length = 0;
    lode_text_add(text, value != NULL ? value : "");
    settle(reader, text->failed ? LODE_OUT_OF_MEMORY() : LODE_OK);
}

static void start_key(graphml_reader *reader, const char **attributes) {
    const char *id = attribute(attributes, "id");
    if (id == NULL || reader->roles_assigned) {
        refuse(reader, "a <key> needs an id, and must come before the first <graph>");
    } else if (reader->keys.count == MAX_KEYS) {
        settle(reader, lode_input_fail(reader->input, line_of(reader),
                                       "a file may declare at most %d keys", MAX_KEYS));
    } else {
        settle(reader, keys_add(&reader->keys, id, attribute(attributes, "attr.name"),
                                attribute(attributes, "for"), attribute(attributes, "attr.type")));
    }
}

static void start_graph(graphml_reader *reader, const char **attributes) {
    if (!reader->roles_assigned) {
        reader->roles_assigned = true;
        settle(reader, keys_assign_roles(&reader->keys, reader->context, reader->input));
    }
    const char *edges = attribute(attributes, "edgedefault");
    reader->graph_line = line_of(reader);
    reader->direction = edges == NULL                      ? LODE_DIRECTION_UNSTATED
                        : strcmp(edges, "undirected") == 0 ? LODE_DIRECTION_EDGES
                                                           : LODE_DIRECTION_ARCS;
    if (reader->direction == LODE_DIRECTION_ARCS && strcmp(edges, "directed") != 0) {
        refuse(reader, "edgedefault must be 'directed' or 'undirected'");
    }
    set_text(reader, &reader->values[GRAPH_NAME], attribute(attributes, "id"));
    set_text(reader, &reader->values[GRAPH_CLASS], keys_fallback(&reader->keys, GRAPH_CLASS));
}

static void start_item(graphml_reader *reader, element kind, const char **attributes) {
    const key_role role = kind == NODE ? VERTEX_LABEL : EDGE_LABEL;
    const char *first = attribute(attributes, kind == NODE ? "id" : "source");
    const char *second = kind == NODE ? "" : attribute(attributes, "target");
    reader->item_line = line_of(reader);
    if (first == NULL || second == NULL) {
        lode_builder_reject(reader->builder, reader->item_line, "%s",
                            kind == NODE ? "a <node> needs an id"
                                         : "an <edge> needs a source and a target");
    }
    set_text(reader, &reader->ends[0], first);
    set_text(reader, &reader->ends[1], second);
    set_text(reader, &reader->values[role], keys_fallback(&reader->keys, role));
    if (kind == EDGE) {
        const char *directed = attribute(attributes, "directed");
        lode_builder_direction(reader->builder, reader->item_line,
                               directed == NULL ? reader->direction
                               : strcmp(directed, "true") == 0 || strcmp(directed, "1") == 0
                                   ? LODE_DIRECTION_ARCS
                                   : LODE_DIRECTION_EDGES);
    }
}

static void start_data(graphml_reader *reader, element parent, const char **attributes) {
    static const element owners[ROLE_COUNT] = {
        [VERTEX_LABEL] = NODE, [EDGE_LABEL] = EDGE, [GRAPH_NAME] = GRAPH, [GRAPH_CLASS] = GRAPH};
    const char *id = attribute(attributes, "key");
    const graphml_key *key = id != NULL ? keys_find(&reader->keys, id) : NULL;
    if (key == NULL) {
        lode_builder_reject(reader->builder, line_of(reader),
                            "<data> has the key '%.40s', which no <key> declares; declare it",
                            id != NULL ? id : "");
    }
    for (key_role role = 0; role < ROLE_COUNT; role++) {
        reader->capturing[role] = key != NULL && key->serves[role] && owners[role] == parent;
        if (reader->capturing[role]) {
            set_text(reader, &reader->values[role], "");
        }
    }
}

static element classify(element parent, const char *name) {
    static const struct {
        element parent, kind;
        const char *name;
    } GRAMMAR[] = {{DOCUMENT, ROOT, "graphml"}, {ROOT, KEY, "key"},    {KEY, DEFAULT, "default"},
                   {ROOT, GRAPH, "graph"},      {GRAPH, NODE, "node"}, {GRAPH, EDGE, "edge"},
                   {GRAPH, DATA, "data"},       {NODE, DATA, "data"},  {EDGE, DATA, "data"}};
    for (size_t i = 0; i < sizeof GRAMMAR / sizeof *GRAMMAR; i++) {
        if (GRAMMAR[i].parent == parent && strcmp(GRAMMAR[i].name, name) == 0) {
            return GRAMMAR[i].kind;
        }
    }
    return OTHER;
}

static void start_other(graphml_reader *reader, element parent, const char *name) {
    const bool in_graph = parent == GRAPH || parent == NODE || parent == EDGE;
    if (parent == DOCUMENT) {
        refuse(reader, "this XML is not GraphML: its outermost element must be <graphml>");
    } else if (in_graph && (strcmp(name, "graph") == 0 || strcmp(name, "hyperedge") == 0 ||
                            strcmp(name, "locator") == 0)) {
        lode_builder_reject(reader->builder, line_of(reader),
                            "a <%s> inside a graph cannot be read; use plain nodes and edges",
                            name);
    }
}

static void XMLCALL start_element(void *user, const char *qualified, const char **attributes) {
    graphml_reader *reader = user;
    if (reader->status == LODE_OK && reader->depth == MAX_DEPTH) {
        settle(reader, lode_input_fail(reader->input, line_of(reader),
                                       "elements may be nested at most %d deep", MAX_DEPTH));
    }
    if (reader->status != LODE_OK) {
        return;
    }
    const char *colon = strrchr(qualified, ':');
    const char *name = colon != NULL ? colon + 1 : qualified;
    const element parent = reader->open[reader->depth];
    const element kind = reader->open[++reader->depth] = classify(parent, name);
    if (kind == KEY) {
        start_key(reader, attributes);
    } else if (kind == GRAPH) {
        start_graph(reader, attributes);
    } else if (kind == NODE || kind == EDGE) {
        start_item(reader, kind, attributes);
    } else if (kind == DATA) {
        start_data(reader, parent, attributes);
    } else if (kind == OTHER) {
        start_other(reader, parent, name);
    }
}

static void XMLCALL end_element(void *user, const char *name) {
    graphml_reader *reader = user;
    (void)name;
    const element kind = reader->status == LODE_OK ? reader->open[reader->depth--] : OTHER;
    if (kind == NODE) {
        lode_builder_vertex(reader->builder, reader->item_line, reader->ends[0].data,
                            reader->values[VERTEX_LABEL].data);
    } else if (kind == EDGE) {
        lode_builder_edge(reader->builder, reader->item_line, reader->ends[0].data,
                          reader->ends[1].data, reader->values[EDGE_LABEL].data);
    } else if (kind == GRAPH) {
        settle(reader, lode_builder_finish(reader->builder, reader->graph_line,
                                           reader->values[GRAPH_NAME].data,
                                           reader->values[GRAPH_CLASS].data));
    }
}

static void add_text(graphml_reader *reader, lode_text *text, const char *bytes, int length) {
    lode_text_add_bytes(text, bytes, (size_t)length);
    settle(reader, text->failed ? LODE_OUT_OF_MEMORY() : LODE_OK);
}

static void XMLCALL characters(void *user, const char *bytes, int length) {
    graphml_reader *reader = user;
    const element kind = reader->status == LODE_OK ? reader->open[reader->depth] : OTHER;
    if (kind == DEFAULT) {
        add_text(reader, &reader->keys.items[reader->keys.count - 1].fallback, bytes, length);
    }
    for (key_role role = 0; kind == DATA && role < ROLE_COUNT; role++) {
        if (reader->capturing[role]) {
            add_text(reader, &reader->values[role], bytes, length);
        }
    }
}

static void XMLCALL start_doctype(void *user, const char *name, const char *system_id,
                                  const char *public_id, int has_declarations) {
    (void)name, (void)system_id, (void)public_id;
    if (has_declarations) {
        refuse(user, "the DOCTYPE has declarations, and entities are never expanded; remove it "
                     "and write their text out");
    }
}

static void XMLCALL skipped_entity(void *user, const char *name, int is_parameter) {
    (void)name, (void)is_parameter;
    refuse(user, "an external entity is used, and none is ever loaded; write its text out");
}

static lode_status parse(graphml_reader *reader, const char *bytes, size_t length, bool last) {
    if (XML_Parse(reader->parser, bytes, (int)length, last) == XML_STATUS_OK ||
        reader->status != LODE_OK) {
        return reader->status;
    }
    const enum XML_Error error = XML_GetErrorCode(reader->parser);
    return error == XML_ERROR_NO_MEMORY
               ? LODE_OUT_OF_MEMORY()
               : lode_input_fail(reader->input, line_of(reader),
                                 "the XML is not well-formed: %s; %s", XML_ErrorString(error),
                                 last ? "the file may have been cut short" : "correct this line");
}

static lode_status parse_lines(graphml_reader *reader) {
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, start_element, end_element);
    XML_SetCharacterDataHandler(reader->parser, characters);
    XML_SetStartDoctypeDeclHandler(reader->parser, start_doctype);
    XML_SetSkippedEntityHandler(reader->parser, skipped_entity);
    for (;;) {
        char *line = NULL;
        size_t length = 0;
        LODE_TRY(lode_input_line(reader->input, &line, &length));
        if (line == NULL) {
            return parse(reader, "", 0, true);
        }
        for (; length > MAX_PIECE; line += MAX_PIECE, length -= MAX_PIECE) {
            LODE_TRY(parse(reader, line, MAX_PIECE, false));
        }
        line[length] = '\n';
        LODE_TRY(parse(reader, line, length + 1, false));
    }
}

static lode_status read_file(void *context, lode_input *input, lode_database *database) {
    graphml_reader *reader = calloc(1, sizeof *reader);
    if (reader == NULL) {
        return LODE_OUT_OF_MEMORY();
    }
    reader->context = context;
    reader->input = input;
    reader->open[0] = DOCUMENT;
    reader->parser = XML_ParserCreate("UTF-8"); /* the host has decoded it, whatever it declares */
    lode_status status = reader->parser == NULL
                             ? LODE_OUT_OF_MEMORY()
                             : lode_builder_create(context, input, database, &reader->builder);
    if (status == LODE_OK) {
        status = parse_lines(reader);
    }
    XML_ParserFree(reader->parser);
    lode_builder_free(reader->builder);
    keys_free(&reader->keys);
    lode_text_free(&reader->ends[0]);
    lode_text_free(&reader->ends[1]);
    for (key_role role = 0; role < ROLE_COUNT; role++) {
        lode_text_free(&reader->values[role]);
    }
    free(reader);
    return status;
}

static uint32_t recognise(const char *start, size_t length) {
    return start[strspn(start, " \t\n")] == '<' &&
                   memmem(start, length, "graphml", strlen("graphml")) != NULL
               ? 100
               : 0;
}

static const lode_option options[] = {LODE_ATTRIBUTE_OPTIONS, {0}};

static const lode_read_ops ops = {.size = sizeof ops,
                                  .extensions = "graphml graphmlz",
                                  .recognise = recognise,
                                  .read = read_file};

static const lode_stage stage = {.size = sizeof stage,
                                 .slot = LODE_SLOT_READ,
                                 .name = "graphml",
                                 .summary = "GraphML, as networkx and igraph write it",
                                 .options = options,
                                 .ops = &ops};

LODE_PLUGIN(&stage, &graphml_writer_stage);
