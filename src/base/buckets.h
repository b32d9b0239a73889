/* Items 0, 1, 2, ... sorted into numbered buckets, in linear time. */
#ifndef PB_BUCKETS_H
#define PB_BUCKETS_H

#include <stdbool.h>

/* Bucket b holds items[start[b]] up to items[start[b + 1]], ascending. Owns both arrays. */
typedef struct {
    int *start;
    int *items;
} pb_buckets;

/* `bucket_of` is negative for an item that belongs in none. False when memory has run out. */
bool pb_buckets_fill(int bucket_count, int item_count,
                     int (*bucket_of)(const void *context, int item), const void *context,
                     pb_buckets *buckets);
/* The same, with each item's bucket given in an array. */
bool pb_buckets_of(int bucket_count, int item_count, const int *bucket_of, pb_buckets *buckets);
void pb_buckets_release(pb_buckets *buckets);

#endif
