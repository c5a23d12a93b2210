package main

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/munch-lang/munch/internal/testkit/testenv"
)

const repository = "../.."

// docPages returns the README, CONTRIBUTING.md and the pages of docs/, by their paths from the repository.
func docPages(t *testing.T) []string {
	return slices.DeleteFunc(repositoryFiles(t, repository), func(path string) bool {
		return path != "README.md" && path != "CONTRIBUTING.md" &&
			(!strings.HasPrefix(path, "docs/") || !strings.HasSuffix(path, ".md"))
	})
}

func repositoryFiles(t *testing.T, root string) (paths []string) {
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case entry.Type().IsRegular() && path != ".git":
			paths = append(paths, path)
		}
		return nil
	})
	stopOn(t, err)
	return paths
}

func copyRepository(t *testing.T) string {
	scratch := t.TempDir()
	for _, path := range repositoryFiles(t, repository) {
		writeBelow(t, scratch, path, readBelow(t, repository, path))
	}
	return scratch
}

func stopOn(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readBelow(t *testing.T, root, path string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(root, path))
	stopOn(t, err)
	return string(content)
}

func writeBelow(t *testing.T, root, path, content string) {
	t.Helper()
	path = filepath.Join(root, path)
	stopOn(t, os.MkdirAll(filepath.Dir(path), 0o777))
	stopOn(t, os.WriteFile(path, []byte(content), 0o666))
}

// TestDocsShowRealOutput runs each "$ " line of each console block in a shell, and compares
// what it prints with the lines below it, among which "..." stands for any lines. A page's
// commands run in order in a copy of the repository. What they write into docs/, such as a
// picture, must be what is there already. To rewrite outputs and pictures:
//
//	go test ./cmd/munch -run TestDocs -update
func TestDocsShowRealOutput(t *testing.T) {
	for _, page := range docPages(t) {
		t.Run(page, func(t *testing.T) {
			text := strings.ReplaceAll(readBelow(t, repository, page), "\r\n", "\n")
			shown := shownCommands(strings.Split(text, "\n"))
			if len(shown) == 0 {
				return
			}
			scratch := copyRepository(t)
			lines, shift := strings.Split(text, "\n"), 0
			for _, s := range shown {
				got := runShown(t, scratch, s.command)
				switch {
				case outputMatches(s.output, got):
					// A diagnostic has gaps of its own.
				case *update && (!slices.Contains(s.output, "...") || slices.Contains(got, "...")):
					for i := range got {
						got[i] = strings.TrimRight(s.indent+got[i], " ")
					}
					lines = slices.Replace(lines, s.at+shift, s.at+shift+len(s.output), got...)
					shift += len(got) - len(s.output)
				default:
					t.Errorf("%s:%d: $ %s\n(-shown +real)\n%s", page, s.at, s.command, cmp.Diff(s.output, got))
				}
			}
			if updated := strings.Join(lines, "\n"); updated != text {
				writeBelow(t, repository, page, updated)
			}
			comparePictures(t, scratch)
		})
	}
}

// A shownCommand is a command in a page, with the output that the page gives for it.
type shownCommand struct {
	command string
	output  []string
	at      int    // the index of the line where the output starts
	indent  string // of the block, which may stand in a list
}

func shownCommands(lines []string) (shown []shownCommand) {
	for i := 0; i < len(lines); i++ {
		indent, opens := strings.CutSuffix(lines[i], "```console")
		if !opens || strings.TrimSpace(indent) != "" {
			continue
		}
		first := len(shown)
		for i++; i < len(lines) && lines[i] != indent+"```"; i++ {
			line, last := strings.TrimPrefix(lines[i], indent), len(shown)-1
			switch {
			case strings.HasPrefix(line, "$ ") && !looksLikeTableRow(line) || last < first:
				shown = append(shown, shownCommand{command: strings.TrimPrefix(line, "$ "), at: i + 1, indent: indent})
			case shown[last].at == i && strings.HasSuffix(shown[last].command, `\`):
				shown[last].command += "\n" + line
				shown[last].at++
			default:
				shown[last].output = append(shown[last].output, strings.TrimRight(line, " "))
			}
		}
	}
	return shown
}

// looksLikeTableRow tells a row of a parser's trace, whose stack starts with $, from a command.
func looksLikeTableRow(line string) bool {
	word, _, _ := strings.Cut(line[2:], " ")
	_, err := exec.LookPath(word)
	return err != nil && !strings.ContainsAny(word, "/=") && strings.Contains(line, "  ")
}

func runShown(t *testing.T, folder, command string) (lines []string) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	shell := exec.CommandContext(ctx, testenv.Need(t, "bash"), "-c", command)
	shell.Dir, shell.WaitDelay = folder, time.Second
	output, err := shell.CombinedOutput()
	if err != nil { // many pages show a failure, but not one for want of a tool
		for program, name := range map[string]string{"clang": "clang", "dot": "Graphviz", "python3": "python3"} {
			if bytes.Contains(output, []byte(name)) {
				testenv.Need(t, program)
			}
		}
	}
	for line := range strings.Lines(string(output)) {
		lines = append(lines, strings.TrimRight(line, " \r\n"))
	}
	return lines
}

// outputMatches reports whether got is want with any lines in place of each "...".
func outputMatches(want, got []string) bool {
	gap := slices.Index(want, "...")
	if gap < 0 {
		return slices.Equal(want, got)
	}
	if len(got) < gap || !slices.Equal(want[:gap], got[:gap]) {
		return false
	}
	for rest := gap; rest <= len(got); rest++ {
		if outputMatches(want[gap+1:], got[rest:]) {
			return true
		}
	}
	return false
}

func comparePictures(t *testing.T, scratch string) {
	for _, path := range repositoryFiles(t, scratch) {
		if !strings.HasPrefix(path, "docs/") || strings.HasSuffix(path, ".md") {
			continue
		}
		made := readBelow(t, scratch, path)
		if _, err := os.Stat(filepath.Join(repository, path)); err == nil && made == readBelow(t, repository, path) {
			continue
		}
		if *update {
			writeBelow(t, repository, path, made)
		} else {
			t.Errorf("%s is not what the page's command makes", path)
		}
	}
}

func TestOutputMatches(t *testing.T) {
	for want, ok := range map[string]bool{
		"a b c": true, "...": true, "a ...": true, "... c": true, "a ... b c": true, "... b ...": true,
		"a b": false, "... b": false, "b ...": false, "a b c ... c": false,
	} {
		if outputMatches(strings.Fields(want), []string{"a", "b", "c"}) != ok {
			t.Errorf("outputMatches(%q, \"a b c\") is not %v", want, ok)
		}
	}
}

func TestDocsLinksLeadSomewhere(t *testing.T) {
	code := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	link := regexp.MustCompile(`(?:\]\(|(?:src|srcset|href)=")([^)"\s]+)`)
	for _, page := range docPages(t) {
		prose := code.ReplaceAllString(readBelow(t, repository, page), "")
		for _, found := range link.FindAllStringSubmatch(prose, -1) {
			if strings.Contains(found[1], "://") {
				continue
			}
			path, anchor, _ := strings.Cut(found[1], "#")
			target := page
			if path != "" {
				target = filepath.Join(filepath.Dir(page), path)
			}
			if _, err := os.Stat(filepath.Join(repository, target)); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, found[1])
			} else if anchor != "" && strings.HasSuffix(target, ".md") &&
				!slices.Contains(anchors(readBelow(t, repository, target)), anchor) {
				t.Errorf("%s links to %s, which has no such heading", page, found[1])
			}
		}
	}
}

// anchors returns the names that Markdown viewers give to the headings of a page.
func anchors(text string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN_ -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(text, -1) {
		names = append(names,
			strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return names
}
