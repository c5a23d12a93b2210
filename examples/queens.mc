// Eight queens, none of which attacks another,
// by backtracking. The squares of a row that
// are under attack are the bits of an int.

const int N = 8;
int column_of[N];
int solutions;

void show(void) {
    for (int row = 0; row < N; row++)
        for (int column = 0; column < N; column++) {
            putchar(column == column_of[row] ? 'Q' : '.');
            putchar(column == N - 1 ? '\n' : ' ');
        }
}

// An attack along a diagonal moves one square
// aside with each row.
void place(int row, int straight, int left, int right) {
    if (row == N) {
        if (solutions++ == 0)
            show();
        return;
    }
    for (int column = 0; column < N; column++) {
        int square = 1 << column;
        if ((straight | left | right) & square)
            continue;
        column_of[row] = column;
        place(row + 1, straight | square, (left | square) >> 1, (right | square) << 1);
    }
}

int main(void) {
    place(0, 0, 0, 0);
    printf("the first of %d solutions\n", solutions);
    return 0;
}
