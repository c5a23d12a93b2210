// Small calls, ?: and division by 2: the longest Collatz chain, and greatest common divisors.
int step(int n) {
    return n % 2 == 0 ? n / 2 : 3 * n + 1;
}

int gcd(int a, int b) {
    while (b != 0) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(void) {
    int longest = 0, coprime = 0;
    for (int start = 1; start < 100000; start++) {
        int length = 0;
        for (int n = start; n != 1; n = step(n)) length++;
        longest = length > longest ? length : longest;
    }
    for (int a = 1; a < 1000; a++)
        for (int b = 1; b < 1000; b++) coprime += gcd(a, b) == 1;
    printf("%d %d\n", longest, coprime);
    return 0;
}
