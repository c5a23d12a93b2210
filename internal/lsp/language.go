package lsp

import (
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/language"
	"github.com/munch-lang/munch/internal/message/advice"
	"github.com/munch-lang/munch/internal/workbench/grammar/notation"
	"github.com/munch-lang/munch/source"
)

// A Language is a user's language, which a server speaks in place of Munch's.
type Language struct {
	Grammar, Scanner string // the paths of its files; the second may be empty
	Options          notation.Options

	texts  map[string]string   // by path, each file that was looked for, as it was then
	loaded *language.Language  // from the latest files that had no error, or nil
	fault  []source.Diagnostic // what each program is told while the files have one
}

// followGrammar reads the language again if one of its files has changed. They are small, so it compares their texts.
func (s *server) followGrammar() {
	isCurrent := s.language.texts != nil
	for path, old := range s.language.texts {
		text, _ := os.ReadFile(path)
		isCurrent = isCurrent && string(text) == old
	}
	if isCurrent {
		return
	}
	for path, d := range s.loadLanguage() {
		s.sendDiagnostics(object{"uri": uriOf(path), "diagnostics": d.published()})
	}
	s.unchecked = slices.Collect(maps.Values(s.documents))
	if len(s.documents) > 0 && s.client.Workspace.SemanticTokens.RefreshSupport {
		s.requests++
		s.send(object{"id": s.requests, "method": "workspace/semanticTokens/refresh"})
	}
}

// loadLanguage returns, by path, the files that the language has or had, with their diagnostics.
func (s *server) loadLanguage() map[string]*document {
	l, files := s.language, map[string]*document{}
	for path, text := range l.texts {
		if text != "" {
			files[path] = &document{} // its diagnostics go, if the file does
		}
	}
	l.texts, l.fault = map[string]string{}, nil
	read := func(path string) *source.File {
		text, err := os.ReadFile(path)
		if l.texts[path] = string(text); err != nil {
			return nil
		}
		d := &document{client: s.client, uri: uriOf(path), file: source.New(path, text)}
		d.setText(d.file.Text())
		files[path] = d
		return d.file
	}
	given := language.Files{Grammar: read(l.Grammar), Scanner: read(l.Scanner)}
	for _, path := range []string{l.Grammar, l.Scanner} {
		if path != "" && (files[path] == nil || files[path].file == nil) {
			l.fault = []source.Diagnostic{{Message: "cannot read the language's file " + path}}
			return files
		}
	}
	l.Options.Beside = func(name string) *source.File {
		return read(filepath.Join(filepath.Dir(l.Grammar), filepath.Base(name)))
	}
	loaded, problems := language.Load(given, l.Options)
	for _, p := range problems {
		d := files[p.File.Name()]
		for _, found := range p.Diagnostics {
			if d.diagnostics = append(d.diagnostics, found); found.Severity == source.Error && l.fault == nil {
				l.fault = []source.Diagnostic{{Code: found.Code,
					Message: fmt.Sprintf("the language has an error: %s:%d: %s",
						p.File.Name(), p.File.Position(found.Span.Start).Line, found.Message)}}
			}
		}
	}
	if loaded != nil {
		l.loaded = loaded
		files[l.Grammar].addGuesses(loaded.Reading)
		if loaded.Assumed != nil {
			s.log.Print("note: ", loaded.Assumed.Words(advice.Flags))
		}
	}
	return files
}

func uriOf(path string) string {
	path, _ = filepath.Abs(path)
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
