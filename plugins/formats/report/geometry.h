#ifndef LODE_REPORT_GEOMETRY_H
#define LODE_REPORT_GEOMETRY_H

#include <math.h>

#include "layout/layout.h"

typedef layout_point point;

static inline point difference(point to, point from) {
    return (point){to.x - from.x, to.y - from.y};
}

static inline point moved(point start, point direction, double distance) {
    return (point){start.x + direction.x * distance, start.y + direction.y * distance};
}

static inline double distance_between(point a, point b) { return hypot(a.x - b.x, a.y - b.y); }

static inline point midpoint(point a, point b) { return moved(a, difference(b, a), 0.5); }

static inline double dot(point a, point b) { return a.x * b.x + a.y * b.y; }

/* Of length 1, even between points that coincide. */
static inline point direction_to(point from, point to) {
    const double length = distance_between(from, to);
    return length < 1 ? (point){1, 0} : (point){(to.x - from.x) / length, (to.y - from.y) / length};
}

static inline point perpendicular(point direction) { return (point){-direction.y, direction.x}; }

/* Appends an SVG path command with a point. Whole numbers read the same in every locale. */
static inline void add_step(lode_text *path, char command, point at) {
    lode_text_format(path, "%c%ld %ld", command, lround(at.x), lround(at.y));
}

static inline void add_segment(lode_text *path, point from, point to) {
    add_step(path, 'M', from);
    add_step(path, 'L', to);
}

#endif
