// The steps of scanf. A call of it is translated into scan_begin, a step for each directive of its format,
// and scan_end. Once a step has failed, the others do nothing. A step that reads a scalar is given the old
// value of its variable, and gives that back if it fails. An element is stored only after a test of scan_matching.

const int MATCHING = 0, MISMATCHED = 1, ENDED = 2;
int state, stored;

void scan_begin(void) { state = MATCHING, stored = 0; }
int scan_matching(void) { return state == MATCHING; }
int scan_end(void) { return state == ENDED && stored == 0 ? EOF : stored; }

void scan_blanks(void) {
    if (state == MATCHING) skip_blanks();
}

// Starts a field, if there is anything to read.
int open_field(int most) {
    if (state == MATCHING && peek(0) == EOF) state = ENDED;
    width = most;
    return state == MATCHING;
}

int close_field(void) {
    if (found) stored++;
    else state = MISMATCHED;
    return found;
}

// Follows a conversion that has a *.
void scan_discard(void) {
    if (state == MATCHING) stored--;
}

void scan_literal(const char text[]) {
    for (int i = 0; text[i] && open_field(1); i++)
        if (next() == (text[i] & 255)) take();
        else state = MISMATCHED;
}

int scan_int(int old, int base, int most) {
    scan_blanks();
    if (!open_field(most)) return old;
    int n = read_int(base);
    return close_field() ? n : old;
}

float scan_float(float old, int most) {
    scan_blanks();
    if (!open_field(most)) return old;
    float x = read_float(1);
    return close_field() ? x : old;
}

int scan_char(int old) {
    if (!open_field(1)) return old;
    stored++;
    return take();
}

int is_among(int c, const char ranges[]) {
    for (int i = 0; ranges[i]; i += 2)
        if ((ranges[i] & 255) <= c && c <= (ranges[i + 1] & 255)) return 1;
    return 0;
}

// Starts a field of characters that are in the ranges, or with negated those that are not, if it has any.
int scan_run_starts(const char ranges[], int negated, int most) {
    if (!open_field(most)) return 0;
    found = is_among(next(), ranges) != negated;
    return close_field();
}

// Reads that field. The characters go to s[at] and on.
const int DISCARD = 0, CHARACTERS = 1, STRING = 2;

void scan_run(char s[], int at, int store, const char ranges[], int negated) {
    for (int c; (c = next()) != EOF && is_among(c, ranges) != negated; take())
        if (store != DISCARD) s[at++] = c;
    if (store == STRING) s[at] = 0;
}
