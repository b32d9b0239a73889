#include <stdio.h>

int main(void)
{
    puts("platebend " PB_VERSION);
    return 0;
}
