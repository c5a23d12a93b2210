// Writing. A count that is too large for its array is an error before anything is written.

void outputFloat(float x) { printf("%f\n", x); }

void putarray(int n, const int a[]) {
    for (int i = 0; i < n; i++) (void)a[i];
    printf("%d:", n);
    int i = 0;
    // To call printf costs about as much as to write a number, so it gets four at a time.
    for (; i + 3 < n; i += 4) printf(" %d %d %d %d", a[i], a[i + 1], a[i + 2], a[i + 3]);
    for (; i < n; i++) printf(" %d", a[i]);
    putchar('\n');
}

void putfarray(int n, const float a[]) {
    for (int i = 0; i < n; i++) (void)a[i];
    printf("%d:", n);
    for (int i = 0; i < n; i++) printf(" %a", a[i]);
    putchar('\n');
}
