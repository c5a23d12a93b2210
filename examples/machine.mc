// A stack machine, and a program for it that
// prints the first factorials.

const int HALT = 0, PUSH = 1, LOAD = 2, STORE = 3, ADD = 4, MULTIPLY = 5, PRINT = 6, JUMP_IF_LESS = 7;
// The program's two variables.
const int N = 0, PRODUCT = 1;

const int code[] = {
    PUSH, 1, STORE, PRODUCT,
    // 4:
    LOAD, N, PUSH, 1, ADD, STORE, N,
    LOAD, PRODUCT, LOAD, N, MULTIPLY, STORE, PRODUCT,
    LOAD, PRODUCT, PRINT,
    LOAD, N, PUSH, 10, JUMP_IF_LESS, 4,
    HALT,
};

int variables[2];
int stack[16], depth;

void push(int value) {
    stack[depth++] = value;
}

int pop(void) {
    return stack[--depth];
}

int main(void) {
    int next = 0;
    for (;;) {
        switch (code[next++]) {
        case PUSH:     push(code[next++]); break;
        case LOAD:     push(variables[code[next++]]); break;
        case STORE:    variables[code[next++]] = pop(); break;
        case ADD:      push(pop() + pop()); break;
        case MULTIPLY: push(pop() * pop()); break;
        case PRINT:    printf("%d\n", pop()); break;
        case JUMP_IF_LESS:
            // Operands are worked out from left
            // to right, so the top one comes
            // first.
            next = pop() > pop() ? code[next] : next + 1;
            break;
        case HALT:
            return 0;
        }
    }
}
