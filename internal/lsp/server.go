// Package lsp is a language server: it answers an editor in the Language Server Protocol, version 3.17.
//
// It is a thin layer, with no rule of the language in it. Each change checks the whole text again, which
// takes less time than a keystroke, so there is nothing incremental and nothing runs in the background.
// Messages are answered one at a time, in order. The tree and the index of names are built only when a
// request needs them.
//
//	stream.go       frames messages, and answers those that are malformed
//	protocol.go     the protocol's types
//	document.go     the editor's text, and its positions
//	diagnostics.go  diagnostics and their fixes
//	names.go        what each name in a program stands for, in broken statements too
//	navigate.go     definition, references, highlights and rename
//	describe.go     hover, completion and signature help
//	structure.go    the outline and selection ranges
//	colour.go       semantic tokens
//	grammar.go      hover in a grammar file
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"slices"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/munch-lang/munch/internal/render/units"
)

// ErrNoShutdown is the result of a session that ended before the editor had asked it to.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// Serve answers the messages from in until the editor says exit or in ends. Only the protocol is written
// to out. What cannot be answered, such as a malformed notification, is described on problems.
func Serve(ctx context.Context, in io.Reader, out, problems io.Writer) error {
	s, messages := &server{documents: map[string]*document{}}, newStream(in, out)
	logger := jsonrpc2.SetLogger(log.New(problems, "munch: ", 0))
	<-jsonrpc2.NewConn(ctx, messages, jsonrpc2.HandlerWithError(s.handle), logger).DisconnectNotify()
	if !s.isShutDown {
		return ErrNoShutdown
	}
	return nil
}

type server struct {
	client     *client // nil before initialize
	documents  map[string]*document
	isShutDown bool
}

// A client is what the editor has said that it understands.
type client struct {
	encoding                                                     units.Encoding // what the columns of a position count
	markdown, relatedInformation, nestedSymbols, offsetsInLabels bool
}

// A feature answers one kind of request about a document.
type feature func(*document, *params) (any, error)

// featureFor returns the functions that answer a method in a program and in a grammar. Either may be nil.
func featureFor(method string) (inProgram, inGrammar feature) {
	switch method {
	case "textDocument/codeAction":
		return codeActions, codeActions
	case "textDocument/hover":
		return hover, hoverInGrammar
	case "textDocument/completion":
		return completions, nil
	case "textDocument/signatureHelp":
		return signatureHelp, nil
	case "textDocument/definition":
		return definition, nil
	case "textDocument/references":
		return references, nil
	case "textDocument/documentHighlight":
		return highlights, nil
	case "textDocument/prepareRename":
		return prepareRename, nil
	case "textDocument/rename":
		return rename, nil
	case "textDocument/documentSymbol":
		return outline, nil
	case "textDocument/selectionRange":
		return selectionRanges, nil
	case "textDocument/semanticTokens/full":
		return semanticTokens, nil
	}
	return nil, nil
}

func (s *server) handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if failure := recover(); failure != nil { // a fault in one feature must not end the session
			result, err = nil, refuse(jsonrpc2.CodeInternalError, "internal error in %s: %v", request.Method, failure)
		}
	}()
	switch {
	case request.Method == "exit":
		return nil, conn.Close()
	case s.isShutDown:
		return nil, refuse(jsonrpc2.CodeInvalidRequest, "the server has been shut down")
	case request.Method == "initialize":
		return s.initialize(request)
	case s.client == nil:
		return nil, refuse(codeNotInitialized, "the first request must be initialize")
	case request.Method == "shutdown":
		s.isShutDown = true
		return nil, nil
	case request.Notif:
		return nil, s.synchronize(ctx, conn, request)
	}
	return s.answer(request)
}

func (s *server) initialize(request *jsonrpc2.Request) (any, error) {
	if s.client != nil {
		return nil, refuse(jsonrpc2.CodeInvalidRequest, "the server has been initialized already")
	}
	p, err := decode[initializeParams](request)
	if err != nil {
		return nil, err
	}
	text := p.Capabilities.TextDocument
	s.client = &client{
		encoding:           units.UTF16,
		markdown:           slices.Contains(text.Hover.ContentFormat, "markdown"),
		relatedInformation: text.PublishDiagnostics.RelatedInformation,
		nestedSymbols:      text.DocumentSymbol.HierarchicalDocumentSymbolSupport,
		offsetsInLabels:    text.SignatureHelp.SignatureInformation.ParameterInformation.LabelOffsetSupport,
	}
	for _, offered := range slices.Backward(p.Capabilities.General.PositionEncodings) { // the first is preferred
		if offered == units.UTF8 || offered == units.UTF16 || offered == units.UTF32 {
			s.client.encoding = offered
		}
	}
	return object{"serverInfo": object{"name": "munch"}, "capabilities": object{
		"positionEncoding":          s.client.encoding,
		"textDocumentSync":          object{"openClose": true, "change": incrementalSync},
		"codeActionProvider":        object{"codeActionKinds": []string{quickFix, fixAll}},
		"hoverProvider":             true,
		"completionProvider":        object{},
		"signatureHelpProvider":     object{"triggerCharacters": []string{"(", ","}},
		"definitionProvider":        true,
		"referencesProvider":        true,
		"documentHighlightProvider": true,
		"renameProvider":            object{"prepareProvider": true},
		"documentSymbolProvider":    true,
		"selectionRangeProvider":    true,
		"semanticTokensProvider": object{
			"full": true, "legend": object{"tokenTypes": colourNames, "tokenModifiers": modifierNames},
		},
	}}, nil
}

// synchronize follows the editor's text, and publishes its diagnostics. It ignores other notifications.
func (s *server) synchronize(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) error {
	const opened, changed, closed = "textDocument/didOpen", "textDocument/didChange", "textDocument/didClose"
	if request.Method != opened && request.Method != changed && request.Method != closed {
		return nil
	}
	p, err := decode[params](request)
	if err != nil {
		return err
	}
	item := p.TextDocument
	d, published := s.documents[item.URI], object{"uri": item.URI, "diagnostics": []diagnostic{}}
	switch {
	case request.Method == opened && item.URI != "":
		d = &document{client: s.client, uri: item.URI, isGrammar: isGrammar(item.URI, item.LanguageID)}
		d.setText(item.Text)
		s.documents[item.URI] = d
	case d == nil:
		return notOpen(item.URI)
	case request.Method == changed:
		d.change(p.ContentChanges)
	default:
		delete(s.documents, item.URI)
	}
	if request.Method != closed {
		d.check()
		published["version"], published["diagnostics"] = item.Version, d.published()
	}
	return conn.Notify(ctx, "textDocument/publishDiagnostics", published)
}

func (s *server) answer(request *jsonrpc2.Request) (any, error) {
	inProgram, inGrammar := featureFor(request.Method)
	if inProgram == nil {
		return nil, refuse(jsonrpc2.CodeMethodNotFound, "the server has no method %q", request.Method)
	}
	p, err := decode[params](request)
	if err != nil {
		return nil, err
	}
	switch d, missing := s.documents[p.TextDocument.URI], p.missingFor(request.Method); {
	case missing != "":
		return nil, refuse(jsonrpc2.CodeInvalidParams, "%s needs %s", request.Method, missing)
	case d == nil:
		return nil, notOpen(p.TextDocument.URI)
	case !d.isGrammar:
		return inProgram(d, p)
	case inGrammar != nil:
		return inGrammar(d, p)
	}
	return nil, nil
}

func decode[T any](request *jsonrpc2.Request) (*T, error) {
	if request.Params == nil {
		return nil, refuse(jsonrpc2.CodeInvalidParams, "%s needs parameters", request.Method)
	}
	p := new(T)
	err := json.Unmarshal(*request.Params, p)
	if err != nil {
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
