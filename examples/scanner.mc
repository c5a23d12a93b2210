// A scanner is a finite automaton. Here each
// state is a label, and each move is a goto. It
// leaves a token only when it must, so it takes
// the longest one.

char text[] = "total+++n1<<=3.25 < 7";

int is_digit(char c) {
    return '0' <= c && c <= '9';
}

int is_letter(char c) {
    return 'a' <= c && c <= 'z';
}

// Prints the token from start up to end, and
// returns end.
int accept(char kind[], int start, int end) {
    printf("%-9s", kind);
    while (start < end)
        putchar(text[start++]);
    putchar('\n');
    return end;
}

int scan(int start) {
    int at = start;
    char c = text[at++];
    if (is_letter(c)) goto name;
    if (is_digit(c)) goto integer;
    switch (c) {
    case ' ': return at;
    case '+':
    case '<': goto operator;
    default: return accept("error", start, at);
    }

name:
    if (is_letter(text[at]) || is_digit(text[at])) { at++; goto name; }
    return accept("name", start, at);

integer:
    if (is_digit(text[at])) { at++; goto integer; }
    if (text[at] == '.') { at++; goto fraction; }
    return accept("integer", start, at);

fraction:
    if (is_digit(text[at])) { at++; goto fraction; }
    return accept("float", start, at);

operator:
    if (text[at] == c) { at++; goto doubled; }
    if (text[at] == '=') at++;
    return accept("operator", start, at);

doubled:
    if (c == '<' && text[at] == '=') at++;
    return accept("operator", start, at);
}

int main(void) {
    puts(text);
    for (int at = 0; text[at] != '\0';)
        at = scan(at);
    return 0;
}
