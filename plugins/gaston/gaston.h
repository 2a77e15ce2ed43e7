/* Gaston (Nijssen and Kok, 2004). A free tree is its backbone, the best of its longest paths, with
 * branches. Cut at its middle, it falls into two rooted halves; half 0 has the better side of the
 * backbone, and a centre vertex belongs to half 1. Each half is written as its greatest depth
 * sequence: the (depth, arc, label) tuples of its vertices in preorder. */
#ifndef LODE_GASTON_H
#define LODE_GASTON_H

#include <lode/search.h>

extern const lode_stage gaston_phases_stage, gaston_normal_form_stage;

/* What the check provides, so that the strategy may drop the legs that it would never accept. */
#define GASTON_NORMAL_FORM "greatest-spanning-tree"

typedef struct path_vertex {
    uint32_t vertex, label;
    uint32_t arc; /* to the next vertex of the path */
} path_vertex;

typedef struct path {
    const path_vertex *vertices;
    uint32_t length; /* in vertices */
    uint32_t directed;
} path;

/* An edge with the vertex that it leads to. Lower is better. */
static inline uint64_t edge_code(uint32_t arc, uint32_t label) {
    return (uint64_t)arc << 32 | label;
}

/* The depth of both ends. A centre has depth 0, the two vertices of a bicentre depth 1. */
static inline uint32_t path_height(const path *line) { return line->length / 2; }

static inline const path_vertex *path_at(const path *line, uint32_t half, uint32_t depth) {
    const uint32_t from_end = path_height(line) - depth;
    return &line->vertices[half == 0 ? from_end : line->length - 1 - from_end];
}

/* The edge that leads away from the middle to `depth`, which is at least 1. */
static inline uint64_t path_code(const path *line, uint32_t half, uint32_t depth) {
    const path_vertex *end = path_at(line, half, depth);
    return edge_code(half == 0 ? end->arc ^ line->directed : end[-1].arc, end->label);
}

/* Compares halves of two paths of one length from the middle outward; negative if `a` is better. */
static inline int compare_halves(const path *a, uint32_t a_half, const path *b, uint32_t b_half) {
    for (uint32_t depth = 1; depth <= path_height(a); depth++) {
        const uint64_t a_code = path_code(a, a_half, depth);
        const uint64_t b_code = path_code(b, b_half, depth);
        if (a_code != b_code) {
            return a_code < b_code ? -1 : 1;
        }
    }
    return 0;
}

/* Orders the tuples of one depth: the lower key is the greater tuple. The backbone's own edge comes
 * first, so the greatest depth sequence starts with the backbone. */
static inline uint64_t tuple_key(uint64_t code, uint64_t backbone_code) {
    return code == backbone_code ? 0 : code + 1;
}

typedef struct tree_vertex {
    uint64_t key;        /* of its tuple */
    uint32_t parent;     /* LODE_NONE for a centre and for both vertices of a bicentre */
    uint32_t arc, depth; /* the arc as the parent sees it */
    uint32_t next;       /* in the depth sequence of half 0, then half 1 */
    uint32_t last_child;
    uint8_t half;
    int8_t against_backbone; /* the path from the middle to here: negative if it reads better */
    bool open;               /* on a rightmost path that may still grow */
} tree_vertex;

/* The state of a path or tree. Vertices from `backbone.length` on are numbered in the order of the
 * depth sequence. The backbone's vertices lie in the state of the ancestor that is that path. */
typedef struct free_tree {
    path backbone;
    bool symmetric;
    uint32_t last[2];        /* the end of each half's depth sequence */
    uint32_t next_prefix[2]; /* the vertex whose tuple bounds the half's next one, or LODE_NONE */
    tree_vertex vertices[];
} free_tree;

static inline size_t free_tree_size(uint32_t vertex_count) {
    return sizeof(free_tree) + vertex_count * sizeof(tree_vertex);
}

/* Gives a path its state. */
lode_status path_start(lode_node *node);
/* Which ends of a path grow, given how its parts compare with their mirror images. */
typedef struct path_symmetry {
    int total, front, back; /* of the whole path, and without its last or its first vertex */
} path_symmetry;
path_symmetry path_measure_symmetry(const path *line);
/* Whether a leg to a new vertex gives a longer path whose one parent is `line`. */
bool path_grows(const path *line, const path_symmetry *symmetry, const lode_leg *leg);

/* Writes the two halves of `tree->backbone` as depth sequences. */
void tree_split_backbone(free_tree *tree);
/* Gives a tree its state, from its parent's and its last step. */
lode_status tree_start(lode_node *node);
/* Whether a leg to a new vertex keeps the backbone and the greatest depth sequence. If it does not,
 * neither does it for any tree that grows from this one on the same backbone. */
bool tree_grows(const free_tree *tree, const lode_leg *leg);

#endif
