#include <stdint.h>

int main(void)
{
    FAULT;
    return 0;
}
