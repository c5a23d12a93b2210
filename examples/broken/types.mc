// The grammar allows all of this. It takes the checker to see what is wrong.

int first(int items[]) {
    return items[0];
}

int main(void) {
    const int limit = 10;
    float ratio = 2.5;
    limit = ratio % 2;
    printf("%d\n", ratio);
    return first(limit);
}
