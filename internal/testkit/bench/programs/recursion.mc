// Calls: binomial coefficients by Pascal's rule, and Takeuchi's function.
int choose(int n, int k) {
    if (k == 0 || k == n) return 1;
    return choose(n - 1, k - 1) + choose(n - 1, k);
}

int tak(int x, int y, int z) {
    if (y >= x) return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int main(void) {
    printf("%d %d\n", choose(26, 13), tak(30, 20, 11));
    return 0;
}
