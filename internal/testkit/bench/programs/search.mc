// Backtracking: the ways to fill a strip so that the two copies of each k have k cells between them (Langford).
#define N 11
int cell[2 * N];

int place(int k) {
    if (k == 0) return 1;
    int ways = 0;
    for (int i = 0; i + k + 1 < 2 * N; i++) {
        if (cell[i] == 0 && cell[i + k + 1] == 0) {
            cell[i] = cell[i + k + 1] = k;
            ways += place(k - 1);
            cell[i] = cell[i + k + 1] = 0;
        }
    }
    return ways;
}

int main(void) {
    printf("%d\n", place(N));
    return 0;
}
