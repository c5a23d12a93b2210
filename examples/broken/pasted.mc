// From a slide, with curly quotes and a dash.
// `munch check --fix` mends a copy of this.

int main(void) {
    printf(“%d\n”, 7 – 2);
    return 0;
}
