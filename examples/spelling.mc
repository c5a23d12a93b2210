// How a compiler can guess what a misspelt word
// was meant to be: it picks the known word that
// the fewest insertions, deletions and
// replacements lead to.

#define LONGEST 12
#define KEYWORDS 6

char keywords[KEYWORDS][LONGEST] = {"break", "continue", "float", "return", "switch", "while"};

int length(char text[]) {
    int n = 0;
    while (text[n] != '\0')
        n++;
    return n;
}

int min(int a, int b) {
    return a < b ? a : b;
}

// edits[i][j] is the distance from the first i
// letters of a to the first j of b.
int distance(char a[], char b[]) {
    int edits[LONGEST][LONGEST] = {};
    int rows = length(a), columns = length(b);
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            int by_replacing = edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
            edits[i][j] = min(by_replacing, 1 + min(edits[i - 1][j], edits[i][j - 1]));
        }
    return edits[rows][columns];
}

void suggest(char word[]) {
    int best = 0;
    for (int k = 1; k < KEYWORDS; k++)
        if (distance(word, keywords[k]) < distance(word, keywords[best]))
            best = k;
    printf("%-8s -> %-8s (%d away)\n", word, keywords[best], distance(word, keywords[best]));
}

int main(void) {
    suggest("whle");
    suggest("brake");
    suggest("swich");
    suggest("kontinu");
    return 0;
}
