// Reading lines and numbers. The back ends supply these four, and getchar and getint.

int peek(int ahead);   // a byte that is still to be read, or EOF; ahead is below 8
void keep(int c);      // adds to the text of a float
float kept(void);      // converts that text, and forgets it
void no_number(void);  // says, once, that the input goes on with something else

int fgets(char s[], int size, int stream) {
    if (size < 1 || size > 1 && peek(0) == EOF) return 0;
    int n = 0;
    for (int c = 0; c != '\n' && n < size - 1 && (c = getchar()) != EOF; n++) s[n] = c;
    s[n] = 0;
    return 1;
}

// A field is the text of one number or word.
int width; // how many more bytes it may have
int found; // it has held what was wanted

int next(void) { return width > 0 ? peek(0) : EOF; }

int take(void) {
    width--;
    return getchar();
}

// Takes the next byte if it is c, in either case.
int accept(int c) { return tolower(next()) == c ? take() : 0; }

void skip_blanks(void) {
    while (isspace(peek(0))) getchar();
}

int read_sign(void) { return accept('+') ? 1 : accept('-') ? -1 : 1; }

// The value of the next byte as a digit, or 16.
int next_digit(void) {
    int c = next();
    if (isdigit(c)) return c - '0';
    return 'a' <= (c | 32) && (c | 32) <= 'f' ? (c | 32) - 'a' + 10 : 16;
}

// With the base 0, a number has its base as a literal does.
int read_int(int base) {
    int sign = read_sign(), n = 0;
    if (base == 10 && width >= INT_MAX - 1 && isdigit(next())) { // the usual case, which the primitive does faster
        found = 1;
        return sign * getint();
    }
    found = (base == 0 || base == 16) && accept('0');
    if (found && accept('x')) base = 16;
    if (base == 0) base = found ? 8 : 10;
    for (int digit; (digit = next_digit()) < base; take()) {
        n = n * base + digit;
        found = 1;
    }
    return sign * n;
}

// How much of a word the input goes on with.
int matching(const char word[]) {
    int n = 0;
    while (word[n] && n < width && tolower(peek(n)) == word[n]) n++;
    return n;
}

void keep_digits(int base) {
    for (; next_digit() < base; found = 1) keep(take());
}

// The text that it keeps is always a whole literal: 0, digits, perhaps a fraction, and an exponent.
// With greedy it takes what starts like inf or nan even if that goes on otherwise, as C does.
float read_float(int greedy) {
    int sign = read_sign(), infinity = matching("infinity"), letters = infinity + matching("nan");
    found = letters == 3 || letters == 8;
    if (found || letters && greedy) {
        while (letters--) take();
        return (infinity ? sign : 0) / 0.0;
    }
    found = accept('0');
    int base = found && width > 1 && accept('x') ? 16 : 10, exponent = base == 16 ? 'p' : 'e';
    if (base == 16) keep('0'), keep('x');
    if (base == 16 && greedy) found = next() == '.'; // to C's scanf, 0x alone is no number
    keep('0');
    keep_digits(base);
    if (accept('.')) keep('.'), keep_digits(base);
    keep(exponent);
    int has_exponent = found && accept(exponent);
    if (has_exponent && read_sign() < 0) keep('-');
    keep('0');
    if (has_exponent) keep_digits(10);
    float x = kept();
    return found ? sign * x : 0;
}

float getfloat(void) {
    skip_blanks();
    width = INT_MAX;
    float x = read_float(0);
    if (!found) no_number();
    return x;
}

int getarray(int a[]) {
    int n = getint();
    for (int i = 0; i < n; i++) a[i] = getint();
    return n;
}

int getfarray(float a[]) {
    int n = getint();
    for (int i = 0; i < n; i++) a[i] = getfloat();
    return n;
}
