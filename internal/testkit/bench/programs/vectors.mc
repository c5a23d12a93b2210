// Loops that a C compiler vectorises: sums, stencils and counts over array parameters.
#define N 4000
int heat[N], next[N];
char marks[N];

void spread(int from[], int to[], int n) {
    for (int i = 1; i < n - 1; i++) to[i] = (from[i - 1] + 2 * from[i] + from[i + 1] + 2) >> 2;
}

int dot(int a[], int b[], int n) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += (a[i] & 63) * (b[i] & 63);
    return sum;
}

int count(char s[], int low, int high, int wanted) {
    int found = 0;
    for (int i = low; i <= high; i++)
        if (s[i] == wanted) found++;
    return found;
}

int main(void) {
    int size = 0, check = 0;
    for (int seed = 1; size < N && seed != 0; size++) {
        heat[size] = seed = seed * 421 % 1000003;
        marks[size] = seed % 16;
    }
    for (int round = 0; round < 3000; round++) {
        spread(heat, next, size);
        spread(next, heat, size);
        check = (check + dot(heat, next, size) + count(marks, round % 7, size - 1, round % 16)) % 1000003;
    }
    printf("%d\n", check);
    return 0;
}
