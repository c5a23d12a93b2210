// Floats: the area of the Mandelbrot set, to the digits on which single and double precision agree.
int escapes(float cx, float cy) {
    float x = 0, y = 0;
    for (int i = 0; i < 250; i++) {
        float xx = x * x, yy = y * y;
        if (xx + yy > 4.0f) return 1;
        y = 2.0f * x * y + cy;
        x = xx - yy + cx;
    }
    return 0;
}

int main(void) {
    int size = 700, inside = 0;
    float step = 2.5f / size;
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++)
            if (!escapes(column * step - 2.0f, row * step - 1.25f)) inside++;
    printf("%.2f\n", inside * step * step);
    return 0;
}
