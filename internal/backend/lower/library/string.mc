// Strings. None of these knows how long an array is: going past its end is an error like any other.

int strlen(const char s[]) {
    int n = 0;
    while (s[n]) n++;
    return n;
}

// As in C, characters are compared as numbers from 0 to 255.
int strncmp(const char a[], const char b[], int n) {
    for (int i = 0; i != n; i++)
        if (a[i] != b[i] || !a[i]) return (a[i] & 255) - (b[i] & 255);
    return 0;
}

int strcmp(const char a[], const char b[]) { return strncmp(a, b, -1); }

// The length is taken first, since the two may be one array.
void copy_string(char to[], int at, const char from[]) {
    int n = strlen(from);
    for (int i = 0; i < n; i++) to[at + i] = from[i];
    to[at + n] = 0;
}

// A function cannot return an array, so the translation supplies the result of these two.
void strcpy(char to[], const char from[]) { copy_string(to, 0, from); }
void strcat(char to[], const char from[]) { copy_string(to, strlen(to), from); }

int strcspn(const char s[], const char stops[]) {
    int n = 0;
    for (; s[n]; n++)
        for (int i = 0; stops[i]; i++)
            if (s[n] == stops[i]) return n;
    return n;
}

int atoi(const char s[]) {
    int i = 0, n = 0;
    while (isspace(s[i])) i++;
    int sign = s[i] == '-' ? -1 : 1;
    if (s[i] == '-' || s[i] == '+') i++;
    while (isdigit(s[i])) n = n * 10 + s[i++] - '0';
    return sign * n;
}
