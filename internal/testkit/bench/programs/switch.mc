// A switch: a stack machine that sums squares modulo a prime.
#define PUSH 0
#define LOAD 1
#define STORE 2
#define ADD 3
#define MULTIPLY 4
#define MODULO 5
#define LOOP 6
#define HALT 7

int code[] = {
    LOAD, 0, PUSH, 30011, MODULO, STORE, 2,
    LOAD, 2, LOAD, 2, MULTIPLY, LOAD, 1, ADD, PUSH, 1000003, MODULO, STORE, 1,
    LOAD, 0, PUSH, -1, ADD, STORE, 0, LOAD, 0, LOOP, 0, HALT
};
int stack[16], memory[3] = {1000000};

int main(void) {
    int pc = 0, top = 0;
    for (;;) {
        switch (code[pc++]) {
        case PUSH: stack[top++] = code[pc++]; break;
        case LOAD: stack[top++] = memory[code[pc++]]; break;
        case STORE: memory[code[pc++]] = stack[--top]; break;
        case ADD: top--; stack[top - 1] += stack[top]; break;
        case MULTIPLY: top--; stack[top - 1] *= stack[top]; break;
        case MODULO: top--; stack[top - 1] %= stack[top]; break;
        case LOOP: pc = stack[--top] ? code[pc] : pc + 1; break;
        case HALT:
            printf("%d\n", memory[1]);
            return 0;
        }
    }
}
