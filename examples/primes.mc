// The sieve of Eratosthenes: cross out the
// multiples of each prime in turn.

#define LIMIT 230
#define PER_LINE 10

char crossed_out[LIMIT];

int main(void) {
    int found = 0;
    for (int n = 2; n < LIMIT; n++) {
        if (crossed_out[n])
            continue;
        printf("%4d", n);
        if (++found % PER_LINE == 0)
            putchar('\n');
        // Each smaller multiple has a smaller
        // factor, and is gone already.
        for (int multiple = n ** 2; multiple < LIMIT; multiple += n)
            crossed_out[multiple] = 1;
    }
    printf("%d primes below %d\n", found, LIMIT);
    return 0;
}
