// The Mandelbrot set: the points c for which
// z = z * z + c stays small for ever. The
// longer a point takes to get away, the darker
// it is drawn.

const int WIDTH = 72, HEIGHT = 23, PATIENCE = 36;
const char SHADES[] = ".,:;-=+*%#";

int steps_to_escape(float c_real, float c_imaginary) {
    float real = 0, imaginary = 0;
    int steps = 0;
    while (steps < PATIENCE && real * real + imaginary * imaginary <= 4) {
        float next_real = real * real - imaginary * imaginary + c_real;
        imaginary = 2 * real * imaginary + c_imaginary;
        real = next_real;
        steps++;
    }
    return steps;
}

int main(void) {
    for (int row = 0; row < HEIGHT; row++) {
        for (int column = 0; column < WIDTH; column++) {
            float x = 3 * (float)column / WIDTH - 2.25f;
            float y = (row - HEIGHT / 2) / 10.0f;
            putchar(SHADES[steps_to_escape(x, y) / 4]);
        }
        putchar('\n');
    }
    return 0;
}
