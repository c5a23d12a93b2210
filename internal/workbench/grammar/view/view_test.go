package view

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/munch-lang/munch/internal/workbench/grammar"
	"github.com/munch-lang/munch/internal/workbench/grammar/diagram"
	"github.com/munch-lang/munch/internal/workbench/grammar/lr"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/internal/workbench/grammar/search"
	"github.com/munch-lang/munch/source"
)

// awkward is ambiguous and left-recursive, and its symbols mean something in every format.
const awkward = `%left "&"
E -> E "<" E | E "&" E | '"' | "|" "\\" | a_b "=1" | "\x1b"`

const awkwardSentence = `" < " < "`

func read(t *testing.T, text string) *notation.Reading {
	reading, diagnostics := notation.Read(source.New("test", []byte(text)), notation.Options{})
	if reading == nil {
		t.Fatal(diagnostics)
	}
	return reading
}

// commands returns every command that takes a context, by name.
func commands(g *grammar.Grammar) map[string]func(context.Context) (*Report, error) {
	limits := grammar.DefaultLimits()
	all := map[string]func(context.Context) (*Report, error){
		"classify": func(ctx context.Context) (*Report, error) { return Classify(ctx, g, limits) },
		"states": func(ctx context.Context) (*Report, error) {
			return States(ctx, g, StatesOptions{Method: lr.LR1}, limits)
		},
		"ambiguity": func(ctx context.Context) (*Report, error) { return Ambiguity(ctx, g, search.AnyLength, limits) },
		"sentences": func(ctx context.Context) (*Report, error) {
			return Sentences(ctx, g, 9, search.AnyLength, limits)
		},
		"compare": func(ctx context.Context) (*Report, error) { return Compare(ctx, g, g, [2]string{}, 4, limits) },
		"transform": func(ctx context.Context) (*Report, error) {
			return Transform(ctx, g, Transformations{true, true, true, true, true}, limits)
		},
		"nfa":    func(ctx context.Context) (*Report, error) { return NFA(ctx, g, limits) },
		"merges": func(ctx context.Context) (*Report, error) { return Merges(ctx, g, limits) },
	}
	for _, method := range []string{LL1, "lr0", "lalr"} {
		all["table "+method] = func(ctx context.Context) (*Report, error) {
			return Table(ctx, g, TableOptions{Method: method, Synch: true}, limits)
		}
	}
	for _, method := range []string{LL1, "slr", Backtrack, Any} {
		all["parse "+method] = func(ctx context.Context) (*Report, error) {
			return Parse(ctx, g, awkwardSentence, ParseOptions{Method: method, Trees: 2, Chart: method == Any}, limits)
		}
	}
	return all
}

func TestEveryReportIsWellFormed(t *testing.T) {
	reading := read(t, awkward)
	reports := map[string]*Report{"show": Show(reading), "sets": Sets(reading.Grammar, true)}
	reports["predict"] = Predict(reading.Grammar)
	for name, run := range commands(reading.Grammar) {
		var err error
		if reports[name], err = run(t.Context()); err != nil {
			t.Fatal(name, err)
		}
	}
	for name, r := range reports {
		write := func(format string) []byte {
			var b bytes.Buffer
			if err := r.Write(&b, format); err != nil || bytes.ContainsRune(b.Bytes(), '\x1b') {
				t.Errorf("%s as %s: %v\n%q", name, format, err, &b)
			}
			return b.Bytes()
		}
		write("text")
		var result struct{ Version int }
		if err := json.Unmarshal(write("json"), &result); err != nil || result.Version != 1 {
			t.Errorf("%s: version %d, %v", name, result.Version, err)
		}
		if r.Table != nil {
			write("csv")
		}
		if len(r.trees) > 0 && !slices.Contains(svgTexts(t, write("svg")), "<") {
			t.Errorf("%s: the picture has no <", name)
		}
	}
}

func TestDiagramsKeepSymbolsAsText(t *testing.T) {
	var b bytes.Buffer
	if err := diagram.Write(&b, read(t, `s = "<" { "&" | t } [ '"' ] . t = "]]>"+ .`).Grammar); err != nil {
		t.Fatal(err)
	}
	if got, want := svgTexts(t, b.Bytes()), []string{"s", "<", "&", "t", `"`, "t", "]]>"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func svgTexts(t *testing.T, svg []byte) (texts []string) {
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			texts = append(texts, string(text))
		}
	}
}

func TestEveryCommandStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, run := range commands(read(t, awkward).Grammar) {
		if _, err := run(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
