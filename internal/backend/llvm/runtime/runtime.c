/* The primitives of native Munch programs, and their run-time errors. They behave as in internal/backend/vm. */

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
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
extern const char munch_repeat_format[], munch_omitted_format[], munch_no_number_format[];
extern const int64_t munch_memory, munch_room, munch_max_calls, munch_no_number_quote;
extern int32_t munch_trail[]; /* at the room of each running function, the site that called it */
int munch_main(void);

/* Failing. */

static _Noreturn void io_failed(const char *what) {
    fprintf(stderr, "cannot %s: %s\n", what, strerror(errno));
    _exit(EXIT_IO);
}

/* SIGINT and SIGTERM write out what was printed. One that comes while the buffer is changing waits until it is whole. */
static volatile sig_atomic_t writing, waiting_signal;

__attribute__((cold, noinline)) static void stop(int number) {
    if (!waiting_signal) alarm(2); /* in case nobody reads the output */
    waiting_signal = number;
    if (writing) return;
    writing = 1;
    fflush(stdout);
    signal(number, SIG_DFL);
    raise(number);
}

static inline int after_writing(int result) {
    atomic_signal_fence(memory_order_seq_cst);
    writing = 0;
    if (waiting_signal) stop(waiting_signal);
    if (result < 0) io_failed("write the output");
    return result;
}

#define wrote(call) (writing = 1, atomic_signal_fence(memory_order_seq_cst), after_writing(call))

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

_Noreturn void munch_bad_index(int index, int length, int site, int64_t room) {
    fail(&munch_index_fault, index, length, site, room);
}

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

static int put_text(const char *text, int length) {
    for (int i = 0; i < length; i++)
        if (putchar_unlocked(text[i]) < 0) return -1;
    return length;
}

int munch_format_text(const char *text, int length) { return wrote(put_text(text, length)); }

int munch_putint(int n) {
    char digits[12], *end = digits + sizeof digits, *start = end;
    uint32_t rest = n < 0 ? -(uint32_t)n : (uint32_t)n;
    do *--start = '0' + rest % 10;
    while (rest /= 10);
    if (n < 0) *--start = '-';
    return munch_format_text(start, end - start);
}

int munch_format_int(const char *format, int width, int precision, int n) {
    return wrote(printf(format, width, precision, n));
}

int munch_format_float(const char *format, int width, int precision, float x) {
    int verb = strlen(format) - 1;
    char plain[verb + 2];
    if (format[verb] == 'g' && strchr(format, '#') && isfinite(x)) {
        /* The GNU C library loses the zeros of %#g when rounding carries, so choose between %e and %f here. */
        char rounded[256];
        precision = precision < 0 ? 5 : precision - (precision > 0);
        snprintf(rounded, sizeof rounded, "%.*e", precision < 200 ? precision : 200, x);
        int exponent = atoi(strchr(rounded, 'e') + 1), fixed = exponent >= -4 && exponent <= precision;
        if (fixed) precision -= exponent;
        format = strcpy(plain, format);
        plain[verb] = fixed ? 'f' : 'e';
    }
    return wrote(printf(format, width, precision, isnan(x) ? NAN : x));
}

int munch_format_string(const char *format, int width, int precision, const char *array, int length,
                        int site, int64_t room) {
    int cut = precision >= 0 && precision <= length;
    int found = strnlen(array, cut ? precision : length);
    if (!cut && found == length) munch_bad_index(length, length, site, room);
    return width ? wrote(printf(format, width, found, array)) : munch_format_text(array, found);
}

int munch_showfloat(float x) {
    char text[32];
    int precision = 6;
    for (; precision < 9; precision++) {
        snprintf(text, sizeof text, "%.*g", precision, x);
        if (strtof(text, NULL) == x) break;
    }
    return munch_format_float("%*.*g\n", 0, precision, x);
}

/* Input. It has a buffer of its own, to know when to flush the output. After a byte-order mark, that holds UTF-8. */

static unsigned char raw[BUFFER_SIZE], input[2 * BUFFER_SIZE];
static int raw_end, input_next, input_end, input_ended;
static enum { UNKNOWN = -1, BYTES, LITTLE, BIG } encoding = UNKNOWN;

static unsigned unit_at(int at) { return raw[at + (encoding == BIG)] | raw[at + (encoding == LITTLE)] << 8; }

static void add_utf8(unsigned c) {
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    input[input_end++] = more ? 0xFF80 >> more | c >> 6 * more : c;
    while (more--) input[input_end++] = 0x80 | (c >> 6 * more & 0x3F);
}

/* Adds text to the input, and returns how many raw bytes that took. The others must wait for more. */
static int decode(void) {
    static const char *const marks[] = {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"};
    int at = 0;
    for (int i = BYTES; i <= BIG && encoding == UNKNOWN; i++) {
        int length = strlen(marks[i]);
        if (memcmp(raw, marks[i], raw_end < length ? raw_end : length)) continue;
        if (raw_end >= length) encoding = i, at = length;
        else if (!input_ended) return 0;
    }
    if (encoding <= BYTES) {
        encoding = BYTES;
        memcpy(input + input_end, raw + at, raw_end - at);
        input_end += raw_end - at;
        return raw_end;
    }
    for (; raw_end - at >= 2; at += 2) {
        unsigned c = unit_at(at);
        if (c >> 11 == 0x1B) { /* half of a pair */
            if (raw_end - at < 4 && !input_ended) break;
            int paired = raw_end - at >= 4 && unit_at(at + 2) >> 10 == 0x37;
            if (paired) at += 2;
            c = paired && c < 0xDC00 ? 0x10000 + ((c & 0x3FF) << 10 | (unit_at(at) & 0x3FF)) : 0xFFFD;
        }
        add_utf8(c);
    }
    if (input_ended && at < raw_end) add_utf8(0xFFFD), at++; /* half of a unit */
    return at;
}

static void refill(void) {
    ssize_t count;
    wrote(fflush(stdout));
    do count = read(STDIN_FILENO, raw + raw_end, sizeof raw - raw_end);
    while (count < 0 && errno == EINTR);
    if (count < 0) io_failed("read the program's input");
    raw_end += count;
    input_ended = count == 0;
    memmove(input, input + input_next, input_end -= input_next);
    input_next = 0;
    int used = decode();
    memmove(raw, raw + used, raw_end -= used);
}

int munch_peek(int ahead) {
    while (input_next + ahead >= input_end) {
        if (input_ended) return -1;
        refill();
    }
    return input[input_next + ahead];
}

int munch_getchar(void) { return munch_peek(0) < 0 ? -1 : input[input_next++]; }

int munch_no_number(void) {
    static int warned;
    if (warned || munch_peek(0) < 0) return 0;
    warned = 1;
    char word[4 * munch_no_number_quote + 1], *end = word;
    for (int i = 0; i < munch_no_number_quote && input_next + i < input_end; i++) {
        int c = input[input_next + i];
        if (c <= ' ' && i > 0) break;
        end += sprintf(end, c < ' ' || c > '~' ? "\\x%02x" : "%c", c);
    }
    wrote(fflush(stdout));
    fprintf(stderr, munch_no_number_format, word);
    return 0;
}

int munch_getint(void) {
    int first = munch_peek(0), found = 0;
    for (; first == ' ' || (first >= '\t' && first <= '\r'); first = munch_peek(0)) input_next++;
    if (first == '+' || first == '-') input_next++;
    uint32_t n = 0;
    for (int c; (c = munch_peek(0)) >= '0' && c <= '9'; input_next++, found = 1) n = n * 10 + (c - '0');
    if (!found) return munch_no_number();
    return first == '-' ? -n : n;
}

static char *number; /* the text of a float */
static size_t number_length, number_capacity;

int munch_keep(int c) {
    if (number_length == number_capacity && !(number = realloc(number, number_capacity = 2 * number_capacity + 64)))
        io_failed("read the program's input");
    return number[number_length++] = c;
}

float munch_kept(void) {
    munch_keep(0);
    number_length = 0;
    return strtof(number, NULL);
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

/* Starting and ending. */

_Noreturn int munch_exit(int code) {
    wrote(fflush(stdout));
    _exit(code);
}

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

static sigset_t stop_signals; /* only the thread of the program takes them */

static void *start(void *unused) {
    static char handler_stack[1 << 17];
    struct sigaction action = {.sa_handler = stack_ended, .sa_flags = SA_ONSTACK};
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    for (const int *number = (int[]){SIGINT, SIGTERM, 0}; *number; number++)
        if (signal(*number, stop) == SIG_IGN) signal(*number, SIG_IGN);
    pthread_sigmask(SIG_UNBLOCK, &stop_signals, NULL);

    if (!isatty(STDOUT_FILENO)) {
        static char output[BUFFER_SIZE];
        setvbuf(stdout, output, _IOFBF, sizeof output);
    }
    munch_starttime();
    munch_exit(munch_main());
    return unused;
}

/* The program runs in a thread, since only a thread can be given a stack for millions of calls. */
int main(void) {
    const size_t guard = 1 << 20;
    sigemptyset(&stop_signals);
    sigaddset(&stop_signals, SIGINT);
    sigaddset(&stop_signals, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &stop_signals, NULL);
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
