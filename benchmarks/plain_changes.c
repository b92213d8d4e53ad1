/* The baseline for arrays: step through the n! permutations by plain changes, writing nothing.
 * offset[j] counts the moves of value j in its current sweep, and direction[j] is their sign. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    int n = argc > 1 ? atoi(argv[1]) : 12;
    int entry[32], offset[32], direction[32];
    if (n < 1 || n > 20) return 2;
    for (int j = 1; j <= n; j++) entry[j] = j, offset[j] = 0, direction[j] = 1;
    for (unsigned long long visited = 1;; visited++) {
        int j = n, on_the_left = 0, next;
        while ((next = offset[j] + direction[j]) < 0 || next == j) {
            if (next == j) {
                if (j == 1) { /* printing an entry keeps the compiler from dropping the swaps */
                    printf("%llu %d\n", visited, entry[1]);
                    return 0;
                }
                on_the_left++;
            }
            direction[j] = -direction[j];
            j--;
        }
        int from = j - offset[j] + on_the_left, to = j - next + on_the_left, moved = entry[from];
        entry[from] = entry[to], entry[to] = moved;
        offset[j] = next;
    }
}
