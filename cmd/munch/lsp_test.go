package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/internal/testkit/testenv"
	"github.com/munch-lang/munch/lexer"
)

func readText(t *testing.T, path ...string) string {
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// TestNeovim sets Neovim up with the lines in the docs. TestMain has put munch on the path.
func TestNeovim(t *testing.T) {
	const program = "int square(int n) { return n * n; }\r\nint main(void) {\r\n" +
		"    puts(\"é😀\"); output(square(3))\r\n    int square = 0;\r\n    return square;\r\n}\r\n"
	const want = `error at line 3, byte 37: missing-semicolon
fixed:     puts("é😀"); output(square(3));
hover: int square(int n)
jumped to: square(int n) { return n * n; }
int area(int n) { return n * n; }
int main(void) {
    puts("é😀"); output(area(3));
    int square = 0;
    return square;
}
servers: 1
turtle: unexpected-token
turtle: no error with the new scanner
`
	nvim, home := testenv.Need(t, "nvim"), t.TempDir()
	page := readText(t, repository, "docs/editors.md")
	_, setUp, _ := strings.Cut(page, "```lua")
	setUp, _, _ = strings.Cut(setUp, "```")
	setUp += regexp.MustCompile(`serve\("turtle".*\)`).FindString(page)
	for name, text := range map[string]string{
		"init.lua": setUp, "session.lua": readText(t, "testdata/neovim/session.lua"), "program.mc": program,
		"turtle.y": readText(t, repository, "examples/languages/turtle.y"), "square.turtle": "forward 10;\n",
		"turtle.l": readText(t, repository, "examples/languages/turtle.l"),
	} {
		if err := os.WriteFile(filepath.Join(home, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), nvim, "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S",
		"session.lua", "program.mc")
	var messages strings.Builder
	cmd.Dir, cmd.Env, cmd.Stderr = home, os.Environ(), &messages
	for _, kind := range []string{"CONFIG", "DATA", "STATE", "CACHE"} {
		cmd.Env = append(cmd.Env, "XDG_"+kind+"_HOME="+home)
	}
	got, err := cmd.Output()
	if diff := cmp.Diff(want, string(got)); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s\n%s", err, diff, &messages)
	}
}

// A new keyword need not be added here: the server colours it. But one that is here must be real.
func TestExtensionHighlightsOnlyKeywords(t *testing.T) {
	isKeyword := map[string]bool{}
	for kind := lexer.Break; kind.IsKeyword(); kind++ {
		isKeyword[kind.String()] = true
	}
	lists := regexp.MustCompile(`\\b\(([a-z|]+)\)`).
		FindAllStringSubmatch(readText(t, repository, "editors/vscode/syntaxes/munch.json"), -1)
	if len(lists) == 0 {
		t.Fatal("no lists of words")
	}
	for _, list := range lists {
		for word := range strings.SplitSeq(list[1], "|") {
			if !isKeyword[word] {
				t.Errorf("editors/vscode/syntaxes/munch.json: %s is not a keyword", word)
			}
		}
	}
}

func TestTheExtensionHasTheVersionOfTheCommand(t *testing.T) {
	shown, err := exec.CommandContext(t.Context(), "munch", "--version").Output()
	stopOn(t, err)
	for _, name := range []string{"package.json", "package-lock.json"} {
		var manifest struct{ Version string }
		stopOn(t, json.Unmarshal([]byte(readText(t, repository, "editors/vscode", name)), &manifest))
		if string(shown) != "munch version "+manifest.Version+"\n" {
			t.Errorf("editors/vscode/%s has the version %s, but the command says %s", name, manifest.Version, shown)
		}
	}
}
