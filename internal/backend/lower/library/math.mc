// Numbers. Each function takes care over -0.0, infinity and NaN, as C's does.

int abs(int n) { return n < 0 ? -n : n; }
float fabs(float x) { return x <= 0 ? 0 - x : x; }
float pow(float x, float y) { return x ** y; }
float sqrt(float x) { return x == 0 ? x : x < 0 ? 0.0 / 0 : x ** 0.5; }

float floor(float x) {
    if (!(fabs(x) < 8388608)) return x; // a larger float has no digits after its point
    float whole = (int)x;
    return whole == x ? x : whole > x ? whole - 1 : whole;
}

float ceil(float x) { return -floor(-x); }
