/* The run-time library of native Munch programs. It behaves as the machine in internal/backend/vm does. */

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

enum { EXIT_IO = 2, EXIT_FAULT = 70, BUFFER_SIZE = 1 << 15 };

/* What the compiled program provides. Its room for calls is counted in units of frames. */

struct site {
    const char *place;   /* the start of an error message */
    const char *excerpt; /* the source line, and the start of the first note */
    const char *note;    /* for a call: who is called from where */
    int64_t frame;       /* for a call: the room that it takes */
};

struct fault {
    const char *code, *format, *hint;
};

extern const struct site munch_sites[];
extern const struct fault munch_index_fault, munch_division_fault, munch_call_fault, munch_start_fault;
extern const char munch_repeat_format[], munch_omitted_format[];
extern const int64_t munch_memory, munch_room, munch_max_calls;
extern int32_t munch_trail[]; /* at the room of each running function, the site that called it */
int munch_main(void);

/* Failing. */

static _Noreturn void io_failed(const char *what) {
    fprintf(stderr, "cannot %s: %s\n", what, strerror(errno));
    _exit(EXIT_IO);
}

static int wrote(int result) {
    if (result < 0) io_failed("write the output");
    return result;
}

static void write_calls(int64_t room, const char *margin) {
    for (int listed = 0; room < munch_room; listed++) {
        int site = munch_trail[room], count = 0;
        if (listed < munch_max_calls) {
            for (; room < munch_room && munch_trail[room] == site; room += munch_sites[site].frame) count++;
        } else {
            int omitted = -1;
            for (; room < munch_room; room += munch_sites[site].frame, omitted++) site = munch_trail[room];
            if (omitted > 0) {
                fprintf(stderr, munch_omitted_format, omitted);
                fputs(margin, stderr);
            }
        }
        fputs(munch_sites[site].note, stderr);
        if (count > 1) fprintf(stderr, munch_repeat_format, count);
        fputs(margin, stderr);
    }
}

static _Noreturn void fail(const struct fault *fault, int a, int b, int site, int64_t room) {
    const char *excerpt = munch_sites[site].excerpt, *margin = strrchr(excerpt, '\n');
    fflush(stdout);
    fputs(munch_sites[site].place, stderr);
    fprintf(stderr, fault->format, a, b);
    fprintf(stderr, " [%s]%s", fault->code, excerpt);
    write_calls(room, margin);
    fprintf(stderr, "in `main`%s%s\n", *fault->hint ? margin : "", fault->hint);
    _exit(EXIT_FAULT);
}

_Noreturn void munch_bad_index(int index, int length, int site, int64_t room) { fail(&munch_index_fault, index, length, site, room); }
_Noreturn void munch_bad_division(int site, int64_t room) { fail(&munch_division_fault, 0, 0, site, room); }
_Noreturn void munch_bad_call(int site, int64_t room) { fail(&munch_call_fault, 0, 0, site, room); }
_Noreturn void munch_bad_start(int site, int64_t room) { fail(&munch_start_fault, 0, 0, site, room); }

/* Powers: the same operations in the same order as internal/semantics/arith, which explains them. */

int munch_pow(int x, int n, int site, int64_t room) {
    if (n < 0) {
        if (x == 0) munch_bad_division(site, room);
        return x == 1 || x == -1 ? (n % 2 ? x : 1) : 0;
    }
    uint32_t power = 1;
    for (uint32_t square = x; n > 0; n >>= 1, square *= square)
        if (n & 1) power *= square;
    return power;
}

static double by_squaring(double x, int n) {
    double power = 1;
    for (int k = abs(n); k > 0; k >>= 1, x *= x)
        if (k & 1) power *= x;
    return n < 0 ? 1 / power : power;
}

static double series_log(double x) {
    int e;
    double m = frexp(x, &e);
    if (m < 0.75) m += m, e--;
    double s = (m - 1) / (m + 1), square = s * s, sum = 0;
    for (double k = 25; k > 0; k -= 2) sum = sum * square + 2 / k;
    return e * M_LN2 + s * sum;
}

static double series_exp(double x) {
    x = fmax(-200, fmin(x, 200));
    int n = x / M_LN2;
    double r = x - n * M_LN2, sum = 1;
    for (double k = 18; k > 0; k--) sum = 1 + sum * r / k;
    return ldexp(sum, n);
}

float munch_pow_float(float x, float y) {
    double base = x, exponent = y, size = fabs(base), power;
    if (exponent == 0 || base == 1) return 1;
    if (isnan(base) || isnan(exponent)) return NAN;
    int small = fabs(exponent) < 1 << 24;
    int whole = !small || exponent == (int)exponent;
    int odd = small && whole && (int)exponent & 1;

    if (size == 0 || isinf(size)) power = (size == 0) == (exponent < 0) ? INFINITY : 0;
    else if (base < 0 && !whole) return NAN;
    else if (size == 1) power = 1;
    else if (whole && fabs(exponent) <= 64) power = by_squaring(size, exponent);
    else if (exponent == 0.5) power = sqrt(size);
    else power = series_exp(exponent * series_log(size));
    return odd && signbit(base) ? -power : power;
}

/* Output. A conversion comes as a format with a star for both its width and its precision. */

int munch_putchar(int c) { return wrote(putchar_unlocked(c)); }

int munch_format_text(const char *text, int length) {
    for (int i = 0; i < length; i++) munch_putchar(text[i]);
    return length;
}

int munch_putint(int n) {
    char digits[12], *end = digits + sizeof digits, *start = end;
    uint32_t rest = n < 0 ? -(uint32_t)n : (uint32_t)n;
    do *--start = '0' + rest % 10;
    while (rest /= 10);
    if (n < 0) *--start = '-';
    return munch_format_text(start, end - start);
}

int munch_format_int(const char *format, int width, int precision, int n) { return wrote(printf(format, width, precision, n)); }

int munch_format_float(const char *format, int width, int precision, float x) {
    return wrote(printf(format, width, precision, isnan(x) ? NAN : x));
}

static int string_length(const char *array, int length, int precision, int site, int64_t room) {
    int cut = precision >= 0 && precision <= length;
    int found = strnlen(array, cut ? precision : length);
    if (!cut && found == length) munch_bad_index(length, length, site, room);
    return found;
}

int munch_format_string(const char *format, int width, int precision, const char *array, int length, int site, int64_t room) {
    return wrote(printf(format, width, string_length(array, length, precision, site, room), array));
}

int munch_puts(const char *array, int length, int site, int64_t room) {
    length = munch_format_text(array, string_length(array, length, -1, site, room));
    munch_putchar('\n');
    return length + 1;
}

int munch_println(int n) {
    munch_putint(n);
    return munch_putchar('\n');
}

int munch_putfloat(float x) { return munch_format_float("%*.*a", 0, -1, x); }

int munch_showfloat(float x) {
    char text[32];
    int precision = 6;
    for (; precision < 9; precision++) {
        snprintf(text, sizeof text, "%.*g", precision, x);
        if (strtof(text, NULL) == x) break;
    }
    return munch_format_float("%*.*g\n", 0, precision, x);
}

static int checked_count(int count, int length, int site, int64_t room) {
    if (count > length) munch_bad_index(length, length, site, room);
    return count;
}

int munch_putarray(int count, const int *array, int length, int site, int64_t room) {
    munch_putint(checked_count(count, length, site, room));
    munch_putchar(':');
    for (int i = 0; i < count; i++) munch_putchar(' '), munch_putint(array[i]);
    return munch_putchar('\n');
}

int munch_putfarray(int count, const float *array, int length, int site, int64_t room) {
    munch_putint(checked_count(count, length, site, room));
    munch_putchar(':');
    for (int i = 0; i < count; i++) munch_putchar(' '), munch_putfloat(array[i]);
    return munch_putchar('\n');
}

/* Input. It has a buffer of its own, to know when to flush the output. */

static unsigned char input[BUFFER_SIZE];
static ssize_t input_next, input_end;
static int input_ended;

static int refill(void) {
    if (input_ended) return 0;
    wrote(fflush(stdout));
    do input_end = read(STDIN_FILENO, input, sizeof input);
    while (input_end < 0 && errno == EINTR);
    if (input_end < 0) io_failed("read the program's input");
    input_next = 0;
    input_ended = input_end == 0;
    return !input_ended;
}

static int peek(void) { return input_next < input_end || refill() ? input[input_next] : -1; }

int munch_getchar(void) { return peek() < 0 ? -1 : input[input_next++]; }

static int read_sign(void) {
    int c = peek();
    for (; c == ' ' || (c >= '\t' && c <= '\r'); c = peek()) input_next++;
    if (c == '+' || c == '-') input_next++;
    return c == '-';
}

int munch_getint(void) {
    int negative = read_sign();
    uint32_t n = 0;
    for (int c = peek(); c >= '0' && c <= '9'; input_next++, c = peek()) n = n * 10 + (c - '0');
    return negative ? -n : n;
}

static char *token;
static size_t token_length, token_capacity;

static void add_to_token(char c) {
    if (token_length == token_capacity && !(token = realloc(token, token_capacity = 2 * token_capacity + 64)))
        io_failed("read the program's input");
    token[token_length++] = c;
}

static int take(const char *set) {
    if (peek() <= 0 || !strchr(set, peek())) return 0;
    add_to_token(munch_getchar());
    return 1;
}

static int take_run(const char *set) {
    int found = 0;
    while (take(set)) found = 1;
    return found;
}

float munch_getfloat(void) {
    const char *decimal = "0123456789", *digits = decimal, *exponent = "eE";
    token_length = 0;
    if (read_sign()) add_to_token('-');
    int found = take("0");
    if (found && take("xX")) digits = "0123456789abcdefABCDEF", exponent = "pP";
    found |= take_run(digits);
    found |= take(".") && take_run(digits);
    if (!found) return 0;
    if (take(exponent)) take("+-"), take_run(decimal);
    add_to_token(0);
    return strtof(token, NULL);
}

int munch_getarray(int *array, int length, int site, int64_t room) {
    int count = checked_count(munch_getint(), length, site, room);
    for (int i = 0; i < count; i++) array[i] = munch_getint();
    return count;
}

int munch_getfarray(float *array, int length, int site, int64_t room) {
    int count = checked_count(munch_getint(), length, site, room);
    for (int i = 0; i < count; i++) array[i] = munch_getfloat();
    return count;
}

/* The timer. */

static struct timespec started;

int munch_starttime(void) { return clock_gettime(CLOCK_MONOTONIC, &started); }

int munch_stoptime(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    wrote(fflush(stdout));
    return fprintf(stderr, "timer: %.6f s\n", now.tv_sec - started.tv_sec + (now.tv_nsec - started.tv_nsec) / 1e9);
}

/* Starting. */

/* Fills in a large array that is mostly zero, from pairs of an offset and a value. */
void munch_scatter(char *array, int element_size, const int32_t *pairs, int count) {
    for (; count > 0; count--, pairs += 2) {
        if (element_size == 1) array[pairs[0]] = pairs[1];
        else memcpy(array + (size_t)pairs[0] * element_size, &pairs[1], sizeof pairs[1]);
    }
}

/* The memory limit stops recursion long before the real stack ends, unless the system gave less than was asked. */
static void stack_ended(int number) {
    (void)number;
    fflush(stdout);
    fputs("error: stack overflow: the system has no more stack to give [stack-overflow]\n", stderr);
    _exit(EXIT_FAULT);
}

static void *start(void *unused) {
    static char handler_stack[1 << 17];
    struct sigaction action = {.sa_handler = stack_ended, .sa_flags = SA_ONSTACK};
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);

    if (!isatty(STDOUT_FILENO)) {
        static char output[BUFFER_SIZE];
        setvbuf(stdout, output, _IOFBF, sizeof output);
    }
    munch_starttime();
    int result = munch_main();
    wrote(fflush(stdout));
    _exit(result);
    return unused;
}

/* The program runs in a thread, since only a thread can be given a stack for millions of calls. */
int main(void) {
    const size_t guard = 1 << 20;
    for (size_t size = (4 * munch_memory / guard + 16) * guard; size > 4 * guard; size = size / 2 / guard * guard) {
        void *stack = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
        if (stack == MAP_FAILED) continue;
        mprotect(stack, guard, PROT_NONE);
        pthread_attr_t attributes;
        pthread_t thread;
        pthread_attr_init(&attributes);
        pthread_attr_setstack(&attributes, stack, size);
        if (pthread_create(&thread, &attributes, start, NULL) == 0) pthread_join(thread, NULL);
        break;
    }
    start(NULL);
}
