// Dynamic programming: a longest common subsequence, and a knapsack.
#define N 2000
#define CAPACITY 50000
int first[N], second[N], common[N + 1][N + 1], best[CAPACITY + 1], seed = 3;

int draw(int limit) {
    seed = seed * 421 % 1000003;
    return seed % limit;
}

int larger(int a, int b) {
    return a > b ? a : b;
}

int main(void) {
    for (int i = 0; i < N; i++) {
        first[i] = draw(4);
        second[i] = draw(4);
    }
    for (int i = 1; i <= N; i++)
        for (int j = 1; j <= N; j++)
            if (first[i - 1] == second[j - 1]) common[i][j] = common[i - 1][j - 1] + 1;
            else common[i][j] = larger(common[i - 1][j], common[i][j - 1]);

    for (int item = 0; item < 600; item++) {
        int weight = draw(500) + 1;
        int value = draw(1000);
        for (int room = CAPACITY; room >= weight; room--)
            if (best[room - weight] + value > best[room]) best[room] = best[room - weight] + value;
    }
    printf("%d %d\n", common[N][N], best[CAPACITY]);
    return 0;
}
