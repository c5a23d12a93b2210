package backend

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/munch-lang/munch/internal/backend/vm"
	"github.com/munch-lang/munch/internal/testkit/testenv"
)

// everyMode expects one transcript from each way of running a program.
func (s subject) everyMode(t *testing.T, want string) {
	t.Helper()
	expect(t, "run", s.run(t, false, vm.Config{}), want)
	expect(t, "run -O", s.run(t, true, vm.Config{}), want)
	t.Run("build", func(t *testing.T) { expect(t, "build", s.runNative(t, false, "clang"), want) })
}

// asC compiles the program as C, and returns its output.
func (s subject) asC(t *testing.T) string {
	t.Helper()
	const headers = "#include <ctype.h>\n#include <math.h>\n" +
		"#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
	path := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(path+".c", []byte(headers+s.file.Text()), 0o600); err != nil {
		t.Fatal(err)
	}
	compile := exec.Command(testenv.Need(t, "clang"), "-w", "-fsigned-char", "-o", path, path+".c", "-lm")
	if complaint, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, complaint)
	}
	cmd := exec.Command(path)
	cmd.Stdin = strings.NewReader(s.input)
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(output)
}

// Each call has a line of its own, which ends in "@@". It shows what was stored, and what was left unread.
// The words avoid half-finished numbers such as 1e+, on which C libraries disagree.
func TestScanfIsThatOfC(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	var text, input strings.Builder
	text.WriteString(`int n[3]; float x[3]; char s[3][99];
		void show(int result) {
			printf("%d:", result);
			for (int i = 0; i < 3; i++) printf(" %d %a [%s]", n[i], x[i], s[i]);
			for (int c = getchar(); c != '\n' && c != EOF; c = getchar()) putchar(c);
			putchar('\n');
		}
		int main(void) {`)
	for range 500 {
		format, args := "", ""
		for i := range 1 + random.IntN(3) {
			verb := pick("d", "d", "i", "u", "o", "x", "f", "e", "g", "c", "s", "[0-7]", "[^,@]", "[]a-c-]")
			discard, width, target := pick("", "", "", "*"), pick("", "", "1", "4"), "s[%d]"
			switch {
			case strings.Contains("feg", verb):
				width, target = pick("", "20"), "&x[%d]"
			case strings.Contains("diuox", verb):
				width, target = pick("", "3", "4"), "&n[%d]"
			}
			format += pick("", "", "", " ", ",", "%%", "b") + "%" + discard + width + verb
			if discard == "" {
				args += ", " + fmt.Sprintf(target, i)
			}
		}
		fmt.Fprintf(&text, "show(scanf(%q%s));\n", format, args)
		for range 5 {
			input.WriteString(pick("0", "7", "-12", "+345", "089", "2.5", "-.75", "abc", "]-", "%", "q") + pick(" ",
				" \t", ","))
		}
		input.WriteString(pick("0x1F", "1e3", "") + " @@ @@ @@ @@ @@\n")
	}
	text.WriteString(`show(scanf("%d", &n[0])); show(scanf("b")); show(scanf(" ")); show(scanf("%*c%c", s[0])); }`)
	s := newSubject("scanf.mc", text.String(), input.String())
	s.everyMode(t, s.asC(t))
}

func TestTheLibraryIsThatOfC(t *testing.T) {
	s := newSubject("library.mc", `
		char words[][9] = {"", "a", "ab", "abc", "b", "\351", " -42x", "+7", "\t\n9 9", "- 1"};
		float reals[] = {0, -0.0, 0.25, -0.25, 1, -1, 2.5, -2.5, 8388607.5, -8388607.5, 3e9, 1e-40, 1 / 0.0, -1 / 0.0};
		int sign(int n) { return (n > 0) - (n < 0); }
		int main(void) {
			for (int c = -1; c < 256; c++)
				printf("%d%d%d%d%d%d %d %d %d\n", !isdigit(c), !isalpha(c), !isalnum(c), !isspace(c),
					!isupper(c), !islower(c), toupper(c), tolower(c), abs(c - 99));
			for (int i = 0; i < 14; i++) {
				float x = reals[i];
				printf("%a %a %a %a %a\n", fabs(x), floor(x), ceil(x), (float)sqrt(x < 0 ? -x : x), (float)pow(x, 3));
			}
			char both[20];
			for (int i = 0; i < 10; i++)
				for (int j = 0; j < 10; j++)
					printf("%d %d %d %d %d %s\n", (int)strlen(words[i]), atoi(words[i]), sign(strcmp(words[i], words[j])),
						sign(strncmp(words[i], words[j], j % 4)), (int)strcspn(words[i], words[j]),
						strcat(strcpy(both, words[i]), words[j]));
			for (int size = 2; fgets(both, size, stdin) != NULL; size++) printf("[%s]", both);
			puts(both);
		}`, "one\n\na longer line\nlast")
	s.everyMode(t, s.asC(t))
}

func TestLongNumbers(t *testing.T) {
	zeros := strings.Repeat("0", 20_000)
	numbers := []string{
		"1" + zeros + "e-20000", "0." + zeros + "25e20001", "16777217." + zeros + "1", "16777217." + zeros,
		"0x3" + zeros + "p-80000",
	}
	text := "int main(void) {"
	for _, number := range numbers {
		text += `printf("%.1f %.1f\n", getfloat(), ` + number + ");"
	}
	newSubject("long.mc", text+"}", strings.Join(numbers, " ")).
		everyMode(t, "1.0 1.0\n2.5 2.5\n16777218.0 16777218.0\n16777216.0 16777216.0\n3.0 3.0\n")
}

func TestInputWithAByteOrderMark(t *testing.T) {
	text := strings.Repeat("7 é€𝄞\n", 5000) // so that the end of a buffer falls inside a character
	encode := func(order binary.AppendByteOrder, tail ...uint16) string {
		var data []byte
		for _, unit := range append(utf16.Encode([]rune("\uFEFF"+text)), tail...) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
	for input, want := range map[string]string{
		"\uFEFF" + text:                                        text,
		encode(binary.LittleEndian):                            text,
		encode(binary.BigEndian, 0xD800, 'a', 0xDC00):          text + "\uFFFDa\uFFFD",
		encode(binary.LittleEndian, 0xDC00, 0xDC00, 'a') + "b": text + "\uFFFDa\uFFFD",
		"\xFF\xFE": "",
		"\xEF\xBB": "\xEF\xBB",
	} {
		s := newSubject("copy.mc", "int main(void) { for (int c; (c = getchar()) != EOF;) putchar(c); }", input)
		s.everyMode(t, want)
		expect(t, "a byte at a time", s.run(t, false, vm.Config{Stdin: iotest.OneByteReader(strings.NewReader(input))}),
			want)
	}
}
