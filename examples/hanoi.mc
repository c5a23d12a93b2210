// The towers of Hanoi. To move a tower, move
// the one above its lowest disc out of the way,
// move that disc, and put the smaller tower
// back on top.

int move(int discs, char from, char to, char spare) {
    if (discs == 0)
        return 0;
    int before = move(discs - 1, from, spare, to);
    printf("disc %d: %c -> %c\n", discs, from, to);
    return before + 1 + move(discs - 1, spare, to, from);
}

int main(void) {
    const int discs = 3;
    int moves = move(discs, 'A', 'C', 'B');
    printf("%d moves, and 2 ** %d - 1 is %d\n", moves, discs, 2 ** discs - 1);
    return 0;
}
