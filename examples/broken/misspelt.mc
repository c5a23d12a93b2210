// A name and a keyword, each a slip of the fingers away from the right one.

int main(void) {
    int total = 0;
    for (int i = 1; i <= 10; i++)
        totl += i;
    retrun total;
}
