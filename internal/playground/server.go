// Package playground serves the page on which the compiler, the grammar tools and the automata can be tried.
//
// The page is in package web, and package api answers its questions. This package joins the two over HTTP.
// Packages site and worker join them without a server, as static files.
//
// The server keeps no state and opens no file. guard.go says who may ask.
package playground

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"path"
	"runtime"
	"strings"
	"time"

	"github.com/munch-lang/munch/internal/playground/api"
	"github.com/munch-lang/munch/internal/playground/web"
)

// Serve serves the playground until ctx ends. Requests may name the listener's address, localhost or host.
func Serve(ctx context.Context, listener net.Listener, host string) error {
	server := &http.Server{
		Handler:           newHandler(host),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: api.TimeLimit,
		ReadTimeout:       2 * api.TimeLimit,
		WriteTimeout:      3 * api.TimeLimit,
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
	mux.Handle("POST /api/{route...}", &questions{api.Answer, make(chan struct{}, max(4, runtime.GOMAXPROCS(0)))})
	return guard(mux, host)
}

// servePage states each file's type itself: on Windows, the system's table may call a module plain text.
func servePage(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), "index.html")
	content, err := web.Files.ReadFile(name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	types := map[string]string{
		".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml",
	}
	w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
	_, _ = w.Write(content) // a client that has left needs no more
}

// questions serves the routes under /api/.
type questions struct {
	answer  func(ctx context.Context, route string, request []byte, tell func([]byte)) ([]byte, error)
	workers chan struct{} // it bounds the memory of all questions together
}

func (q *questions) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	request, err := io.ReadAll(io.LimitReader(r.Body, api.MaxRequest+1))
	w.Header().Set("Content-Type", "application/json")
	var body []byte
	if err == nil {
		body, err = q.work(r.Context(), r.PathValue("route"), request, func(news []byte) {
			_, _ = w.Write(append(news, '\n'))
			_ = http.NewResponseController(w).Flush()
		})
	}
	if err != nil {
		body = api.Refusal(err)
		w.WriteHeader(statusOf(err))
	}
	_, _ = w.Write(body)
}

func (q *questions) work(ctx context.Context, route string, request []byte, tell func([]byte)) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, api.TimeLimit)
	defer cancel()
	select {
	case q.workers <- struct{}{}:
		defer func() { <-q.workers }()
	case <-ctx.Done():
		return api.Refusal(ctx.Err()), nil
	}
	return q.answer(ctx, route, request, tell)
}

func statusOf(err error) int {
	switch {
	case errors.Is(err, api.ErrNoRoute):
		return http.StatusNotFound
	case errors.Is(err, api.ErrLongText):
		return http.StatusRequestEntityTooLarge
	}
	return http.StatusBadRequest
}
