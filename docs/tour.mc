// Adds up the squares of 1 to n.
int squares(int n) {
    int sum = 0;
    while (n > 0) {
        sum += n ** 2;
        n--;
    }
    return sum;
}

int main(void) {
    output(squares(2 * 5));
}
