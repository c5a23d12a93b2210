// A brace is missing. Indentation says which.

int sum_to(int n) {
    int sum = 0;
    while (n > 0) {
        sum += n;
        n--;
    return sum;
}

int main(void) {
    printf("%d\n", sum_to(100));
    return 0;
}
