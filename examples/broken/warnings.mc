// This compiles and runs, but it does not do what it seems to say.

int main(void) {
    int size = 2 ^ 8;
    int sum;
    for (int i = 0; i < size; i++)
        sum += i;
    if (0 < sum < 10)
        puts("one digit");
    return 0;
}
