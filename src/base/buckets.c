#include "base/buckets.h"

#include "base/memory.h"

bool pb_buckets_fill(int bucket_count, int item_count,
                     int (*bucket_of)(const void *context, int item), const void *context,
                     pb_buckets *buckets)
{
    /* Counting two places on lets the filling move each start to where it belongs. */
    int *start = buckets->start = PB_NEW(int, bucket_count + 2);
    if (!start)
        return false;
    for (int item = 0; item < item_count; item++) {
        int bucket = bucket_of(context, item);
        if (bucket >= 0)
            start[bucket + 2]++;
    }
    for (int bucket = 0; bucket < bucket_count; bucket++)
        start[bucket + 2] += start[bucket + 1];

    buckets->items = PB_NEW(int, start[bucket_count + 1]);
    for (int item = 0; buckets->items && item < item_count; item++) {
        int bucket = bucket_of(context, item);
        if (bucket >= 0)
            buckets->items[start[bucket + 1]++] = item;
    }
    return buckets->items != NULL;
}

static int look_up(const void *array, int item)
{
    return ((const int *)array)[item];
}

bool pb_buckets_of(int bucket_count, int item_count, const int *bucket_of, pb_buckets *buckets)
{
    return pb_buckets_fill(bucket_count, item_count, look_up, bucket_of, buckets);
}

void pb_buckets_release(pb_buckets *buckets)
{
    free(buckets->start);
    free(buckets->items);
    *buckets = (pb_buckets){0};
}
