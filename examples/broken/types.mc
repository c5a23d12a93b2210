// This parses. Only the checker sees faults.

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
