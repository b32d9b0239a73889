#include <locale.h>
#include <omp.h>
#include <pthread.h>

#include "base/parallel.h"
#include "support/check.h"

enum {
    ITEMS = 1000,
};

typedef struct {
    int visits[ITEMS];
    int failing; /* the item whose part fails, or -1 */
    bool done;
    pthread_t thread;
    locale_t locale;
} loop;

static bool visit(void *context, pb_part part)
{
    loop *own = context;
    for (int i = part.first; i < part.end; i++)
        own->visits[i]++;
    return own->failing < part.first || own->failing >= part.end;
}

static void run_loop(loop *own)
{
    own->thread = pthread_self();
    own->locale = uselocale((locale_t)0);
    own->done = pb_share(ITEMS, 1e6, visit, own);
}

static void run_first(void *loops)
{
    run_loop(loops);
}

static void run_second(void *loops)
{
    run_loop((loop *)loops + 1);
}

static void two_jobs_each_cover_their_loops_once(void **state)
{
    (void)state;
    for (int threads = 1; threads <= 3; threads++) {
        loop loops[2] = {{.failing = -1}, {.failing = 700}};
        omp_set_num_threads(threads);
        locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), before = uselocale(plain);
        pb_run_both(run_first, run_second, loops);
        uselocale(before);
        assert_true(loops[1].locale == plain);
        freelocale(plain);
        assert_true(pthread_equal(loops[0].thread, pthread_self()));
        assert_true(loops[0].done);
        assert_false(loops[1].done);
        for (int i = 0; i < 2 * ITEMS; i++)
            assert_int_equal(loops[i / ITEMS].visits[i % ITEMS], 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_jobs_each_cover_their_loops_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
