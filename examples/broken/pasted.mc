// Copied from a slide, with its curly quotes and its dash.
// `munch check --fix` mends a copy of this file.

int main(void) {
    printf(“%d\n”, 7 – 2);
    return 0;
}
