// Characters, in ASCII.

int isdigit(int c) { return '0' <= c && c <= '9'; }
int isupper(int c) { return 'A' <= c && c <= 'Z'; }
int islower(int c) { return 'a' <= c && c <= 'z'; }
int isalpha(int c) { return islower(c | 32); } // the two cases differ in one bit
int isalnum(int c) { return isalpha(c) || isdigit(c); }
int isspace(int c) { return c == ' ' || '\t' <= c && c <= '\r'; }
int toupper(int c) { return islower(c) ? c - 32 : c; }
int tolower(int c) { return isupper(c) ? c + 32 : c; }
