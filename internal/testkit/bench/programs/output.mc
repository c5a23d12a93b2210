// Output: formatted lines, and single characters.
int main(void) {
    for (int i = 0; i < 500000; i++) {
        printf("%d %6d %x\n", i, i * 37 % 100003, i);
        for (int j = 0; j < 8; j++) putchar('a' + (i + j) % 26);
        putchar('\n');
    }
    return 0;
}
