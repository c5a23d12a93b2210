// One step too far, which only a run finds.

int sum(int items[], int count) {
    int total = 0;
    for (int i = 0; i <= count; i++)
        total += items[i];
    return total;
}

int main(void) {
    int items[] = {1, 2, 3};
    printf("%d\n", sum(items, 3));
    return 0;
}
