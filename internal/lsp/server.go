// Package lsp is a language server: it answers an editor in the Language Server Protocol, version 3.17.
//
// It is a thin layer, with no rule of the language in it. A change checks the whole text again, which takes less
// time than a keystroke, so there is nothing incremental. Messages are answered one at a time, in order, but changes
// that wait in a row are checked only once. The tree and the index of names are built only when a request needs them.
//
//	stream.go       frames and queues messages, and answers those that are malformed
//	client.go       what the editor can do, and what the server offers
//	protocol.go     the protocol's types
//	document.go     the editor's text, and its positions
//	diagnostics.go  diagnostics and their fixes
//	names.go        what each name in a program stands for, in broken statements too
//	macros.go       the same in directives, and in text that they leave out
//	navigate.go     definition, references, highlights and rename
//	describe.go     hover and signature help
//	complete.go     completion
//	structure.go    the outline and selection ranges
//	colour.go       semantic tokens
//	grammar.go      hover in a grammar file
//	language.go     reads a user's language, and again when its files change
//	foreign.go      colours, completion and folding for a program in that language
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"slices"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

// ErrNoShutdown is the result of a session that ended before the editor had asked it to.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// Serve answers the messages from in until the editor says exit or in ends. Only the protocol is written
// to out. What cannot be answered, such as a malformed notification, is described on problems.
// The documents are programs in the given language, or if that is nil, Munch's programs and grammars.
func Serve(ctx context.Context, language *Language, in io.Reader, out, problems io.Writer) error {
	s := &server{language: language, documents: map[string]*document{}, log: log.New(problems, "munch: ", 0)}
	s.stream = newStream(in, out, s.publish)
	if language != nil {
		s.stream.ticks = time.Tick(300 * time.Millisecond) // to look at its files
	}
	<-jsonrpc2.NewConn(ctx, s.stream, jsonrpc2.HandlerWithError(s.handle), jsonrpc2.SetLogger(s.log)).DisconnectNotify()
	if !s.isShutDown {
		return ErrNoShutdown
	}
	return nil
}

type server struct {
	stream     *stream
	conn       *jsonrpc2.Conn
	language   *Language
	log        *log.Logger
	client     *client // nil before initialize
	documents  map[string]*document
	unchecked  []*document // since their last change
	isShutDown bool
}

// A feature answers one kind of request about a document.
type feature func(*document, *params) (any, error)

// A method is a kind of request: the parameter that it needs, and its feature in each kind of document, if any.
type method struct {
	needs                           string
	inProgram, inGrammar, inForeign feature
}

var methods = map[string]method{
	"textDocument/codeAction":          {"range", codeActions, codeActions, codeActions},
	"textDocument/hover":               {"position", hover, hoverInGrammar, nil},
	"textDocument/completion":          {"position", completions, nil, nextKeywords},
	"textDocument/signatureHelp":       {"position", signatureHelp, nil, nil},
	"textDocument/definition":          {"position", definition, nil, nil},
	"textDocument/references":          {"position", references, nil, nil},
	"textDocument/documentHighlight":   {"position", highlights, nil, nil},
	"textDocument/prepareRename":       {"position", prepareRename, nil, nil},
	"textDocument/rename":              {"position", rename, nil, nil},
	"textDocument/documentSymbol":      {"", outline, nil, nil},
	"textDocument/selectionRange":      {"positions", selectionRanges, nil, nil},
	"textDocument/semanticTokens/full": {"", semanticTokens, nil, foreignColours},
	"textDocument/foldingRange":        {"", nil, nil, foldingRanges},
}

func (m method) featureIn(d *document) feature {
	switch {
	case d.isGrammar:
		return m.inGrammar
	case d.language == nil:
		return m.inProgram
	case d.language.loaded != nil:
		return m.inForeign
	}
	return nil
}

func (s *server) handle(_ context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if failure := recover(); failure != nil { // a fault in one feature must not end the session
			result, err = nil, refuse(jsonrpc2.CodeInternalError, "internal error in %s: %v", request.Method, failure)
		}
	}()
	if !request.Notif {
		s.publish()
	}
	switch {
	case request.Method == "exit":
		return nil, conn.Close()
	case s.isShutDown:
		return nil, refuse(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case request.Method == "initialize":
		s.conn = conn
		return s.initialize(request)
	case s.client == nil:
		return nil, refuse(codeNotInitialized, "the first request must be initialize")
	case request.Method == "shutdown":
		s.isShutDown = true
		return nil, nil
	case request.Notif:
		return nil, s.synchronize(request)
	}
	return s.answer(request)
}

func (s *server) initialize(request *jsonrpc2.Request) (any, error) {
	if s.client != nil {
		return nil, refuse(jsonrpc2.CodeInvalidRequest, "the server has been initialized already")
	}
	p, err := decode(request)
	if err != nil {
		return nil, err
	}
	s.client = &p.Capabilities
	return object{"serverInfo": object{"name": "munch"}, "capabilities": s.client.agree(s.language != nil)}, nil
}

// synchronize follows the editor's text. It ignores other notifications.
func (s *server) synchronize(request *jsonrpc2.Request) error {
	const opened, changed, closed = "textDocument/didOpen", "textDocument/didChange", "textDocument/didClose"
	if request.Method != opened && request.Method != changed && request.Method != closed {
		return nil
	}
	p, err := decode(request)
	if err != nil {
		return err
	}
	item := p.TextDocument
	d := s.documents[item.URI]
	s.unchecked = slices.DeleteFunc(s.unchecked, func(other *document) bool { return other == d })
	switch {
	case request.Method == opened && item.URI != "":
		d = &document{client: s.client, uri: item.URI, language: s.language}
		d.isGrammar = s.language == nil && isGrammar(item.URI, item.LanguageID)
		d.setText(item.Text)
		s.documents[item.URI] = d
	case d == nil:
		return notOpen(item.URI)
	case request.Method == changed:
		d.change(p.ContentChanges)
	default:
		delete(s.documents, item.URI)
		s.notify(publishDiagnostics, object{"uri": item.URI, "diagnostics": []diagnostic{}})
		return nil
	}
	d.version, s.unchecked = item.Version, append(s.unchecked, d)
	return nil
}

// publish checks the documents that have changed. It is called before a request, and when no message is waiting.
func (s *server) publish() {
	defer func() {
		if failure := recover(); failure != nil {
			s.log.Printf("internal error in a check: %v", failure)
		}
	}()
	if s.language != nil && s.client != nil && !s.isShutDown {
		s.followGrammar()
	}
	for len(s.unchecked) > 0 {
		d := s.unchecked[0]
		s.unchecked = s.unchecked[1:]
		d.check()
		s.notify(publishDiagnostics, object{"uri": d.uri, "version": d.version, "diagnostics": d.published()})
	}
}

func (s *server) notify(method string, params object) {
	// This fails if the editor has left.
	_ = s.stream.WriteObject(object{"jsonrpc": "2.0", "method": method, "params": params})
}

func (s *server) answer(request *jsonrpc2.Request) (any, error) {
	m, isKnown := methods[request.Method]
	if !isKnown {
		return nil, refuse(jsonrpc2.CodeMethodNotFound, "the server has no method %q", request.Method)
	}
	p, err := decode(request)
	if err != nil {
		return nil, err
	}
	switch d := s.documents[p.TextDocument.URI]; {
	case p.lacks(m.needs):
		return nil, refuse(jsonrpc2.CodeInvalidParams, "%s needs %s", request.Method, m.needs)
	case d == nil:
		return nil, notOpen(p.TextDocument.URI)
	case m.featureIn(d) != nil:
		return m.featureIn(d)(d, p)
	}
	return nil, nil
}

func decode(request *jsonrpc2.Request) (*params, error) {
	if request.Params == nil {
		return nil, refuse(jsonrpc2.CodeInvalidParams, "%s needs parameters", request.Method)
	}
	p := &params{}
	if err := json.Unmarshal(*request.Params, p); err != nil {
		return nil, refuse(jsonrpc2.CodeInvalidParams, "the parameters of %s are malformed: %v", request.Method, err)
	}
	return p, nil
}

func notOpen(uri string) error {
	return refuse(jsonrpc2.CodeInvalidParams, "the document %q is not open", uri)
}

func refuse(code int64, format string, args ...any) *jsonrpc2.Error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}
