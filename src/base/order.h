/* Ascending orders, for qsort and bsearch. */
#ifndef PB_ORDER_H
#define PB_ORDER_H

static inline int pb_order_ints(const void *first, const void *second)
{
    int a = *(const int *)first;
    int b = *(const int *)second;
    return (a > b) - (a < b);
}

static inline int pb_order_doubles(const void *first, const void *second)
{
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a > b) - (a < b);
}

#endif
