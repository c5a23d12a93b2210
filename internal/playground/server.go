// Package playground serves the page on which the compiler, the grammar tools and the automata can be tried.
//
// The page, in web/, is plain ES modules and knows no theory. It posts what the user has typed to a
// route under /api/, and the answer is worked out by the packages that the commands use. Most answers
// are a list of blocks (answer.go): paragraphs, tables, trees and figures, which the page only draws.
//
// The server keeps no state and opens no file. guard.go says who may ask, and limits.go how much.
package playground

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"path"
	"runtime"
	"time"
)

//go:embed web
var web embed.FS

// A question is what the page posts. Each route reads the fields that it needs.
type question struct {
	Source string `json:"source"` // a program, a grammar or a regular expression
	Input  string `json:"input"`  // what that works on: the program's input, a sentence or a text

	Types    bool   `json:"types"`
	Concrete bool   `json:"concrete"`
	Method   string `json:"method"`
	Recover  bool   `json:"recover"`
	Rules    bool   `json:"rules"`
	Stage    string `json:"stage"`
}

// A route answers one kind of question. An error is shown in place of the answer.
type route func(context.Context, question) (any, error)

func routes() map[string]route {
	return map[string]route{
		"examples": listExamples,

		"check":   onProgram(checkProgram),
		"tokens":  onProgram(listTokens),
		"tree":    onProgram(drawTree),
		"symbols": onProgram(listSymbols),
		"ir":      onProgram(listCode),
		"run":     onProgram(runProgram),
		"trace":   onProgram(traceParser),

		"grammar/check":       checkGrammar,
		"grammar/productions": listProductions,
		"grammar/sets":        onGrammar(showSets),
		"grammar/classes":     onGrammar(showClasses),
		"grammar/table":       onGrammar(showTable),
		"grammar/states":      onGrammar(showStates),
		"grammar/parse":       onGrammar(parseSentence),
		"grammar/ambiguity":   onGrammar(showAmbiguity),
		"grammar/transform":   onGrammar(showTransformations),
		"grammar/diagrams":    onGrammar(showDiagrams),

		"regex/check":   checkRegex,
		"regex/table":   regexTable,
		"regex/diagram": regexDiagram,
		"regex/walk":    walkRegex,
	}
}

// Serve serves the playground until ctx ends. Requests may name the listener's address, localhost or host.
func Serve(ctx context.Context, listener net.Listener, host string) error {
	server := &http.Server{
		Handler:           newHandler(host),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: timeLimit,
		ReadTimeout:       2 * timeLimit,
		WriteTimeout:      3 * timeLimit,
		IdleTimeout:       time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func newHandler(host string) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /", servePage)
	workers := make(chan struct{}, max(4, runtime.GOMAXPROCS(0)))
	for name, answer := range routes() {
		mux.Handle("POST /api/"+name, &api{answer, workers})
	}
	return guard(mux, host)
}

// servePage states each file's type itself: on Windows, the system's table may call a module plain text.
func servePage(w http.ResponseWriter, r *http.Request) {
	name := "web" + r.URL.Path
	if r.URL.Path == "/" {
		name += "index.html"
	}
	content, err := fs.ReadFile(web, name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	types := map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
	_, _ = w.Write(content) // a client that has left needs no more
}

// An api serves one route.
type api struct {
	answer  route
	workers chan struct{} // shared by all routes; it bounds the memory of all questions together
}

func (a *api) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var q question
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest)).Decode(&q)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge || len(q.Source) > maxText || len(q.Input) > maxText {
		http.Error(w, fmt.Sprintf("This text passes the playground’s limit of %d KiB. %s", maxText>>10, useTheCommand),
			http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil {
		http.Error(w, "The request is not the JSON that this route takes.", http.StatusBadRequest)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), timeLimit)
	defer cancel()
	body, err := a.work(ctx, q)
	if err != nil {
		body, _ = json.Marshal(refusal(err)) // it is only text
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(body)
}

func (a *api) work(ctx context.Context, q question) ([]byte, error) {
	select {
	case a.workers <- struct{}{}:
		defer func() { <-a.workers }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	answer, err := a.answer(ctx, q)
	if err != nil {
		return nil, err
	}
	body, err := json.Marshal(answer)
	if len(body) > maxAnswer {
		return nil, errTooLarge
	}
	return body, err
}
