// Arrays of two dimensions as parameters: all shortest paths, by Floyd and Warshall.
#define N 350
int graph[N][N];

void shorten(int d[][N], int n) {
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                int through = d[i][k] + d[k][j];
                if (through < d[i][j]) d[i][j] = through;
            }
}

int main(void) {
    int seed = 1, total = 0;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            seed = seed * 421 % 1000003;
            graph[i][j] = seed % 1000 + 1;
        }
    shorten(graph, N);
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) total += graph[i][j];
    printf("%d\n", total);
    return 0;
}
