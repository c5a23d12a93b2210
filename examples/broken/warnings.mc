// This runs, but does not do what it says.

int main(void) {
    int size = 2 ^ 8;
    int sum;
    for (int i = 0; i < size; i++)
        sum += i;
    if (0 < sum < 10)
        puts("one digit");
    return 0;
}
