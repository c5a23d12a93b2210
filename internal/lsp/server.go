// Package lsp is a language server: it answers an editor in the Language Server Protocol, version 3.17.
//
// It is a thin layer, with no rule of the language in it. A change checks the whole text again, which takes less
// time than a keystroke, so there is nothing incremental. Messages are answered one at a time, in order, but changes
// that wait in a row are checked only once. The tree and the index of names are built only when a request needs them.
//
//	stream.go       reads and queues messages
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
	"bufio"
	"cmp"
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
func Serve(language *Language, in io.Reader, out, problems io.Writer) error {
	s := &server{
		out: bufio.NewWriter(out), log: log.New(problems, "munch: ", 0),
		language: language, documents: map[string]*document{},
	}
	queue := make(chan []byte, 256)
	go readAll(bufio.NewReader(in), queue)
	var ticks <-chan time.Time
	if language != nil {
		ticks = time.Tick(300 * time.Millisecond) // to look at its files
	}
	for goesOn := true; goesOn; {
		if len(queue) == 0 {
			s.publish()
		}
		select {
		case <-ticks:
		case body, isOpen := <-queue:
			goesOn = isOpen && s.receive(body)
		}
	}
	if !s.isShutDown {
		return ErrNoShutdown
	}
	return nil
}

type server struct {
	out        *bufio.Writer
	log        *log.Logger
	language   *Language
	client     *client // nil before initialize
	documents  map[string]*document
	unchecked  []*document // since their last change
	requests   int         // how many the server has made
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

// receive acts on one message, and reports whether the session goes on.
func (s *server) receive(body []byte) bool {
	m, malformed := unmarshal(body)
	if malformed != nil {
		s.send(object{"id": m.ID, "error": malformed})
		return true
	}
	if m.Method == "" || m.Method == "exit" { // an answer to the server tells it nothing
		return m.Method != "exit"
	}
	switch result, err := s.handle(m); {
	case m.ID != nil && err != nil:
		s.send(object{"id": m.ID, "error": err})
	case m.ID != nil:
		s.send(object{"id": m.ID, "result": result})
	case err != nil:
		s.log.Printf("the notification %q cannot be used: %v", m.Method, err)
	}
	return true
}

// send ignores a failure. It means that the editor has left, and then the input ends too.
func (s *server) send(message object) {
	message["jsonrpc"] = "2.0"
	_ = cmp.Or(jsonrpc2.VSCodeObjectCodec{}.WriteObject(s.out, message), s.out.Flush())
}

func (s *server) handle(m message) (result any, err error) {
	defer func() {
		if failure := recover(); failure != nil { // a fault in one feature must not end the session
			result, err = nil, refuse(jsonrpc2.CodeInternalError, "internal error in %s: %v", m.Method, failure)
		}
	}()
	if m.ID != nil {
		s.publish()
	}
	_, isFeature := methods[m.Method]
	act := s.answer
	switch {
	case s.isShutDown:
		return nil, refuse(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case m.Method == "initialize" && s.client != nil:
		return nil, refuse(jsonrpc2.CodeInvalidRequest, "the server has been initialized already")
	case m.Method == "initialize":
		act = s.initialize
	case s.client == nil:
		return nil, refuse(codeNotInitialized, "the first request must be initialize")
	case m.Method == "shutdown":
		s.isShutDown = true
		return nil, nil
	case m.ID == nil && (m.Method == opened || m.Method == changed || m.Method == closed):
		act = s.synchronize
	case m.ID == nil:
		return nil, nil // other notifications need no action
	case !isFeature:
		return nil, refuse(jsonrpc2.CodeMethodNotFound, "the server has no method %q", m.Method)
	}
	var p params
	if m.Params == nil {
		return nil, refuse(jsonrpc2.CodeInvalidParams, "%s needs parameters", m.Method)
	} else if err := json.Unmarshal(m.Params, &p); err != nil {
		return nil, refuse(jsonrpc2.CodeInvalidParams, "the parameters of %s are malformed: %v", m.Method, err)
	}
	return act(m.Method, &p)
}

func (s *server) initialize(_ string, p *params) (any, error) {
	s.client = &p.Capabilities
	return object{"serverInfo": object{"name": "munch"}, "capabilities": s.client.agree(s.language != nil)}, nil
}

// synchronize follows the editor's text.
func (s *server) synchronize(name string, p *params) (any, error) {
	item := p.TextDocument
	d := s.documents[item.URI]
	s.unchecked = slices.DeleteFunc(s.unchecked, func(other *document) bool { return other == d })
	switch {
	case name == opened && item.URI != "":
		d = &document{client: s.client, uri: item.URI, language: s.language}
		d.isGrammar = s.language == nil && isGrammar(item.URI, item.LanguageID)
		d.setText(item.Text)
		s.documents[item.URI] = d
	case d == nil:
		return nil, notOpen(item.URI)
	case name == changed:
		d.change(p.ContentChanges)
	default:
		delete(s.documents, item.URI)
		s.sendDiagnostics(object{"uri": item.URI, "diagnostics": []diagnostic{}})
		return nil, nil
	}
	d.version, s.unchecked = item.Version, append(s.unchecked, d)
	return nil, nil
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
		s.sendDiagnostics(object{"uri": d.uri, "version": d.version, "diagnostics": d.published()})
	}
}

func (s *server) sendDiagnostics(params object) {
	s.send(object{"method": "textDocument/publishDiagnostics", "params": params})
}

func (s *server) answer(name string, p *params) (any, error) {
	switch m, d := methods[name], s.documents[p.TextDocument.URI]; {
	case p.lacks(m.needs):
		return nil, refuse(jsonrpc2.CodeInvalidParams, "%s needs %s", name, m.needs)
	case d == nil:
		return nil, notOpen(p.TextDocument.URI)
	case m.featureIn(d) != nil:
		return m.featureIn(d)(d, p)
	}
	return nil, nil
}

func notOpen(uri string) error {
	return refuse(jsonrpc2.CodeInvalidParams, "the document %q is not open", uri)
}

func refuse(code int64, format string, args ...any) error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}
