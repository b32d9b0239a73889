#include "support/navier.h"

enum {
    TERMS = 600,
};

/* The mean of sin(wave s) from `low` to `high`, times its value at `at`. */
static double factor(double wave, double low, double high, double at)
{
    double half = wave * (high - low) / 2;
    return sin(wave * (low + high) / 2) * (half == 0 ? 1 : sin(half) / half) * sin(wave * at);
}

double navier_deflection(pb_point size, pb_box loaded, double force, pb_point at)
{
    double along_y[TERMS];
    for (int n = 0; n < TERMS; n++)
        along_y[n] = factor((n + 1) * M_PI / size.y, loaded.low.y, loaded.high.y, at.y);
    double sum = 0;
    for (int m = 0; m < TERMS; m++) {
        double along_x = factor((m + 1) * M_PI / size.x, loaded.low.x, loaded.high.x, at.x);
        for (int n = 0; n < TERMS; n++) {
            pb_point wave = {(m + 1) * M_PI / size.x, (n + 1) * M_PI / size.y};
            sum += along_x * along_y[n] / (pb_dot(wave, wave) * pb_dot(wave, wave));
        }
    }
    return 4 * force * sum / (size.x * size.y);
}
