// Conway's game of Life, on a board whose edges
// join. After four generations a glider has its
// shape again, one square down and along.

#define SIZE 6
#define GENERATIONS 5

// What an initialiser leaves out is zero: the
// rest of this board, and all the others.
char history[GENERATIONS][SIZE][SIZE] = {{
    {0, 0, 0},
    {0, 0, 1},
    {0, 0, 0, 1},
    {0, 1, 1, 1},
}};

int neighbours(char board[][SIZE], int row, int column) {
    int count = -board[row][column];
    for (int down = -1; down <= 1; down++)
        for (int along = -1; along <= 1; along++)
            count += board[(row + down + SIZE) % SIZE][(column + along + SIZE) % SIZE];
    return count;
}

void step(char now[][SIZE], char next[][SIZE]) {
    for (int row = 0; row < SIZE; row++)
        for (int column = 0; column < SIZE; column++) {
            int count = neighbours(now, row, column);
            next[row][column] = count == 3 || (count == 2 && now[row][column]);
        }
}

int main(void) {
    for (int age = 1; age < GENERATIONS; age++)
        step(history[age - 1], history[age]);

    for (int row = 0; row < SIZE; row++) {
        for (int age = 0; age < GENERATIONS; age++) {
            printf("  ");
            for (int column = 0; column < SIZE; column++)
                putchar(history[age][row][column] ? '#' : '.');
        }
        putchar('\n');
    }
    return 0;
}
