// The power operator, and the answers that
// Munch gives where C gives none.

int main(void) {
    // ** groups to the right, and binds tighter
    // than a sign on its left.
    printf("2 ** 3 ** 2 = %d\n", 2 ** 3 ** 2);
    printf("-2 ** 2     = %d\n", -2 ** 2);
    printf("2 ** -1     = %d\n", 2 ** -1);
    printf("2.0 ** -1   = %g\n", 2.0 ** -1);
    printf("2 ** 0.5    = %g\n", 2 ** 0.5);

    // An int has 32 bits and a char has 8. Both
    // wrap round.
    int largest = 2147483647;
    char small = 127;
    printf("largest + 1 = %d\n", largest + 1);
    printf("++small     = %d\n", ++small);

    // A float too large for an int becomes the
    // nearest int.
    float huge = 1e20;
    printf("(int)huge   = %d\n", (int)huge);

    // Operands are worked out from left to
    // right.
    int i = 1;
    printf("i++ - i++   = %d\n", i++ - i++);
    return 0;
}
