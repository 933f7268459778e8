/* A call keeps to the stack that the manual states, and runs on a small thread. It prints how much
 * was used. Usage: stack FILE... */
#define _POSIX_C_SOURCE 200809L
#include <limits.h>

#include "work.h"

enum { STATED = 24 << 10, SMALL_THREAD = 32 << 10, PAINT = 0xA5 };

static uintptr_t top;

static void *work(void *paths) {
    top = (uintptr_t)&paths;
    do_all_work(paths);
    return NULL;
}

static void work_on_thread(const pthread_attr_t *attributes, char **paths) {
    pthread_t thread;
    CHECK(pthread_create(&thread, attributes, work, paths) == 0 && pthread_join(thread, NULL) == 0);
}

static size_t stack_used(char **paths) {
    static _Alignas(4096) unsigned char stack[1 << 20];
    const unsigned char *deepest = memset(stack, PAINT, sizeof stack);
    pthread_attr_t attributes;
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstack(&attributes, stack, sizeof stack) == 0);
    work_on_thread(&attributes, paths);
    while (*deepest == PAINT) deepest++;
    return top - (uintptr_t)deepest;
}

int main(int argc, char **argv) {
    size_t used = stack_used(argv + 1), least = PTHREAD_STACK_MIN;
    pthread_attr_t attributes;
    printf("%zu bytes of stack\n", used);
    CHECK(argc > 1 && used <= STATED);
    CHECK(pthread_attr_init(&attributes) == 0);
    CHECK(pthread_attr_setstacksize(&attributes, least > SMALL_THREAD ? least : SMALL_THREAD) == 0);
    work_on_thread(&attributes, argv + 1);
    return 0;
}
