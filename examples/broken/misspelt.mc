// A name and a keyword, each one slip away.

int main(void) {
    int total = 0;
    for (int i = 1; i <= 10; i++)
        totl += i;
    retrun total;
}
