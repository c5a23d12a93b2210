// A calculator that works as Munch's own parser
// does, by recursive descent: one function for
// each rule of the grammar, and one character
// of lookahead. It reads an expression from
// each line of the input, such as
// 2 * (3 + 4) ^ 2.

#define END_OF_INPUT (-1)

int ahead;   // the next character
int column;  // where it is on its line
int failed;  // whether this line had an error

void advance(void) {
    ahead = getchar();
    column++;
}

void skip_blanks(void) {
    while (ahead == ' ' || ahead == '\t' || ahead == '\r')
        advance();
}

// Takes the next character if it is the wanted
// one.
int accept(char wanted) {
    skip_blanks();
    if (ahead != wanted)
        return 0;
    advance();
    return 1;
}

// Only the first error on a line is reported:
// the rest may follow from it.
void expected(char what[]) {
    if (!failed)
        printf("column %d: expected %s\n", column, what);
    failed = 1;
}

int at_digit(void) {
    return '0' <= ahead && ahead <= '9';
}

int at_end_of_line(void) {
    return ahead == '\n' || ahead == END_OF_INPUT;
}

// number = digit { digit } [ "." { digit } ] .
float number(void) {
    float digits = 0, scale = 1;
    for (; at_digit(); advance())
        digits = 10 * digits + (ahead - '0');
    if (ahead == '.')
        for (advance(); at_digit(); advance()) {
            digits = 10 * digits + (ahead - '0');
            scale *= 10;
        }
    return digits / scale;
}

float expression(void);

// primary = number | "(" expression ")" .
float primary(void) {
    if (accept('(')) {
        float value = expression();
        if (!accept(')'))
            expected("')'");
        return value;
    }
    if (!at_digit())
        expected("a number or '('");
    return number();
}

// factor = "-" factor
//        | primary [ "^" factor ] .
// Recursion on the right makes an operator
// group to the right.
float factor(void) {
    if (accept('-'))
        return -factor();
    float base = primary();
    return accept('^') ? base ** factor() : base;
}

// term = factor { ( "*" | "/" ) factor } .
// A loop makes an operator group to the left.
float term(void) {
    float value = factor();
    for (;;) {
        if (accept('*'))
            value *= factor();
        else if (accept('/'))
            value /= factor();
        else
            return value;
    }
}

// expression = term { ( "+" | "-" ) term } .
float expression(void) {
    float value = term();
    for (;;) {
        if (accept('+'))
            value += term();
        else if (accept('-'))
            value -= term();
        else
            return value;
    }
}

// line = [ expression ] .
void line(void) {
    skip_blanks();
    if (at_end_of_line())
        return;
    float value = expression();
    if (!at_end_of_line())
        expected("an operator");
    if (!failed)
        printf("%g\n", value);
    // Panic mode: the end of the line is a safe
    // place to start again.
    while (!at_end_of_line())
        advance();
}

int main(void) {
    do {
        column = failed = 0;
        advance();
        line();
    } while (ahead != END_OF_INPUT);
    return 0;
}
