/* pthread_cancel takes effect after a call, and never inside one. Usage: cancel FILE... */
#define _POSIX_C_SOURCE 200809L
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "work.h"

static int has_finished;

static void finish(void) {
    has_finished = 1;
    pthread_testcancel();
}

static void join_cancelled(pthread_t thread) {
    void *result;
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && has_finished);
    has_finished = 0;
}

/* With the request pending from the start, any cancellation point would act on it. */
static void *work_while_cancelled(void *paths) {
    pthread_cancel(pthread_self());
    do_all_work(paths);
    finish();
    return NULL;
}

static void *read_pipe(void *path) {
    lrsearch_genomes_t *genomes;
    OK(lrsearch_genomes_new(&genomes));
    OK(lrsearch_genomes_read_file(genomes, path, LRSEARCH_FORMAT_DETECT));
    CHECK(lrsearch_genomes_count(genomes) == 2);
    lrsearch_genomes_free(genomes);
    finish();
    return NULL;
}

static void cancel_a_waiting_reader(void) {
    int ends[2], unread = 1;
    char path[32];
    pthread_t thread;
    CHECK(pipe(ends) == 0 && write(ends[1], ">a\n1 2\n", 7) == 7);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    CHECK(pthread_create(&thread, NULL, read_pipe, path) == 0);
    /* Once the pipe is empty, the thread is inside the call, and needs more. */
    while (unread) CHECK(sched_yield() == 0 && ioctl(ends[0], FIONREAD, &unread) == 0);
    CHECK(pthread_cancel(thread) == 0);
    CHECK(write(ends[1], ">b\n2 1\n", 7) == 7 && close(ends[1]) == 0);
    join_cancelled(thread);
}

static void keep_cancellation_disabled(void) {
    int state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    lrsearch_free(example_search());
    pthread_setcancelstate(state, &state);
    CHECK(state == PTHREAD_CANCEL_DISABLE);
}

int main(int argc, char **argv) {
    pthread_t thread;
    CHECK(argc > 1 && pthread_create(&thread, NULL, work_while_cancelled, argv + 1) == 0);
    join_cancelled(thread);
    cancel_a_waiting_reader();
    keep_cancellation_disabled();
    return 0;
}
