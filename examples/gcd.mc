// Euclid's algorithm, on two numbers from the
// input. It is short enough to follow through
// every stage of the compiler.

int gcd(int a, int b) {
    while (b != 0) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

void main(void) {
    int a = input();
    int b = input();
    output(gcd(a, b));
}
