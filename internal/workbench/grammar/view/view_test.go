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

// commands returns every command that heeds its context, by name.
func commands(reading *notation.Reading) map[string]func(context.Context) (*Report, error) {
	all := map[string]func(context.Context) (*Report, error){}
	add := func(name string, command Command, j Job) {
		j.Reading, j.Limits = reading, grammar.DefaultLimits()
		all[name] = func(ctx context.Context) (*Report, error) { return command(ctx, j) }
	}
	add("classify", Classify, Job{})
	add("states", States, Job{Method: string(lr.LR1)})
	add("ambiguity", Ambiguity, Job{MaxLength: search.AnyLength})
	add("sentences", Sentences, Job{Count: 9, MaxLength: search.AnyLength})
	add("compare", func(ctx context.Context, j Job) (*Report, error) {
		return Compare(ctx, j, j.Grammar, [2]string{})
	}, Job{MaxLength: 4})
	add("transform", Transform, Job{Transformations: Transformations{true, true, true, true, true}})
	add("nfa", NFA, Job{})
	add("merges", Merges, Job{})
	for _, method := range []string{LL1, "lr0", "lalr"} {
		add("table "+method, Table, Job{Method: method, Recover: true})
	}
	for _, method := range []string{LL1, "slr", Backtrack, Any} {
		add("parse "+method, Parse, Job{Input: awkwardSentence, Method: method, Trees: 2, Chart: method == Any})
	}
	return all
}

func TestEveryReportIsWellFormed(t *testing.T) {
	reading := read(t, awkward)
	reports := map[string]*Report{}
	for name, quick := range map[string]Command{"show": Show, "sets": Sets, "predict": Predict} {
		reports[name], _ = quick(t.Context(), Job{Reading: reading, Explain: true})
	}
	for name, run := range commands(reading) {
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
		if first := write("json"); !bytes.Equal(first, write("json")) {
			t.Errorf("%s is different when it is written again", name)
		}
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
	for name, run := range commands(read(t, awkward)) {
		if _, err := run(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: the error is %v", name, err)
		}
	}
}
