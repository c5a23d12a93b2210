// Two slips get two errors, and no more.

int main(void) {
    int width = 6
    int area = width * (width + 1;
    printf("%d\n", area);
    return 0;
}
