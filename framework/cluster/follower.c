/* A rank other than 0: works on what it is lent, and reports. It speaks only while it is busy, so
 * no report can cross new work on the way. */
#include "cluster/cluster.h"

enum {
    REPORT_NANOSECONDS = 200 * NANOSECONDS_PER_MILLISECOND,
    FULL_OUTBOX = 128 * 1024 /* numbers; rank 0 does nothing else while it takes a report */
};

typedef struct cluster_follower {
    search_pool *pool;
    cluster_link link;
    number_list given, kept;
    uint64_t reported_at;
    bool busy, ended;
    lode_status ending;
} cluster_follower;

static lode_status send_report(cluster_follower *self, message_kind kind, bool shares) {
    run *mining = self->pool->mining;
    pool_pause(self->pool);
    const lode_status status = run_poll(mining);
    if (status != LODE_OK && !status_is_stop(status)) {
        return status;
    }
    self->given.count = self->kept.count = 0;
    if (shares) {
        LODE_TRY(pool_give_half(self->pool, &self->given));
    }
    LODE_TRY(pool_write_routes(self->pool, &self->kept));
    const bool idle = self->kept.count == 0;
    const bool saves = pipeline_has(mining->pipeline, "checkpoint");
    /* The leader learns of a stop only while it still waits for work from here. */
    const message_header header = {.kind = kind,
                                   .status = idle ? LODE_OK : status,
                                   .idle = idle,
                                   .share = link_share(self->pool),
                                   .record_length = mining->outbox.count,
                                   .given_length = self->given.count,
                                   .kept_length = saves ? self->kept.count : 0};
    LODE_TRY(
        link_send(&self->link, 0,
                  (message){header, mining->outbox.items, self->given.items, self->kept.items}));
    mining->outbox.count = 0;
    self->reported_at = clock_nanoseconds();
    self->busy = !idle && status == LODE_OK;
    if (self->busy && kind == MESSAGE_REPORT) {
        pool_resume(self->pool);
    }
    return LODE_OK;
}

static lode_status obey(cluster_follower *self, const message *order) {
    lode_context_raise_bar(run_stage(self->pool->mining, LODE_SLOT_SCHEDULER),
                           (uint32_t)(order->header.bar >> 32), ~(uint32_t)order->header.bar);
    if (order->header.kind == MESSAGE_BAR) {
        return LODE_OK;
    }
    if (order->header.kind == MESSAGE_WORK) {
        LODE_TRY(pool_add_routes(self->pool, order->given, order->header.given_length));
        self->busy = true;
        pool_resume(self->pool);
        return LODE_OK;
    }
    if (order->header.kind == MESSAGE_SHARE) {
        return self->busy ? send_report(self, MESSAGE_REPORT, true) : LODE_OK;
    }
    self->ended = true;
    self->ending = (lode_status)order->header.status;
    if (self->ending != LODE_OK) {
        run_abort(self->pool->mining, LODE_FAIL(self->ending, "rank 0 was stopped"));
    }
    return send_report(self, MESSAGE_LAST_REPORT, false);
}

static bool report_is_due(const cluster_follower *self, uint64_t now) {
    run *mining = self->pool->mining;
    (void)pthread_mutex_lock(&mining->result_lock);
    const bool full = mining->outbox.count >= FULL_OUTBOX;
    (void)pthread_mutex_unlock(&mining->result_lock);
    return full || now - self->reported_at >= REPORT_NANOSECONDS;
}

static lode_status follow(cluster_follower *self) {
    uint64_t watched_at = 0;
    while (!self->ended) {
        const bool dry = link_rest(self->pool);
        const uint64_t now = clock_nanoseconds();
        if (now - watched_at >= (uint64_t)WATCH_MILLISECONDS * NANOSECONDS_PER_MILLISECOND) {
            (void)run_watch(self->pool->mining); /* the next report tells */
            watched_at = now;
        }
        uint32_t rank = LODE_NONE;
        message order;
        LODE_TRY(link_receive(&self->link, &rank, &order));
        if (rank != LODE_NONE) {
            LODE_TRY(obey(self, &order));
        } else if (self->busy && (dry || report_is_due(self, now))) {
            LODE_TRY(send_report(self, MESSAGE_REPORT, false));
        }
    }
    /* Only rank 0 exits with a stop: a launcher would kill it before its output is written. */
    link_leave(&self->link);
    return LODE_OK;
}

lode_status follow_leader(search_pool *pool) {
    cluster_follower self = {.pool = pool};
    link_open(&self.link, pool->mining);
    const lode_status status = follow(&self);
    link_close(&self.link);
    number_list_free(&self.given);
    number_list_free(&self.kept);
    return status;
}
