package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

const uri = "file:///test.mc"

// An editor talks to a server through pipes.
type editor struct {
	t    *testing.T
	to   *io.PipeWriter
	from *bufio.Reader
	done chan error

	text        string
	diagnostics []diagnostic
}

type reply struct {
	ID     any
	Result json.RawMessage
	Error  *jsonrpc2.Error
	Method string
	Params struct {
		URI         string
		Diagnostics []diagnostic
	}
}

func start(t *testing.T) *editor { return startWith(t, nil) }

func startWith(t *testing.T, language *Language) *editor {
	in, to := io.Pipe()
	from, out := io.Pipe()
	e := &editor{t: t, to: to, from: bufio.NewReader(from), done: make(chan error, 1)}
	go func() { e.done <- Serve(language, in, out, io.Discard) }()
	t.Cleanup(func() { to.Close() })
	return e
}

// edit starts a server, and opens a text. In the text, ‸ marks the places that it returns.
func edit(t *testing.T, marked string) (*editor, []position) {
	e := start(t)
	e.call("initialize", object{"capabilities": object{"textDocument": object{
		"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true},
		"codeAction":     object{"codeActionLiteralSupport": object{}},
	}}})
	return e, e.open(uri, marked)
}

func (e *editor) open(name, marked string) (places []position) {
	e.text = strings.ReplaceAll(marked, "‸", "")
	d, offset := e.document(), 0
	pieces := strings.Split(marked, "‸")
	for _, piece := range pieces[:len(pieces)-1] {
		offset += len(piece)
		places = append(places, d.positionAt(offset))
	}
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": name, "text": e.text, "version": 1}})
	e.diagnostics = e.receive().Params.Diagnostics
	return places
}

func ableClient() *client {
	c := &client{}
	c.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport = true
	c.TextDocument.CodeAction.CodeActionLiteralSupport = &struct{}{}
	c.TextDocument.PublishDiagnostics.RelatedInformation = true
	c.agree(false)
	return c
}

func (e *editor) document() *document {
	d := &document{client: ableClient()}
	d.setText(e.text)
	return d
}

func (e *editor) write(text string) {
	if _, err := io.WriteString(e.to, text); err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) send(body string) {
	e.write(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (e *editor) notify(method string, params any) {
	body, _ := json.Marshal(object{"jsonrpc": "2.0", "method": method, "params": params})
	e.send(string(body))
}

func (e *editor) receive() (r reply) {
	if err := (jsonrpc2.VSCodeObjectCodec{}).ReadObject(e.from, &r); err != nil {
		e.t.Fatal(err)
	}
	return r
}

func (e *editor) call(method string, params any) reply {
	body, _ := json.Marshal(object{"jsonrpc": "2.0", "id": 1, "method": method, "params": params})
	e.send(string(body))
	return e.receive()
}

func (e *editor) request(feature string, at position, more object) reply {
	params := object{"textDocument": object{"uri": uri}, "position": at, "positions": []position{at}, "range": textRange{at, at}}
	for key, value := range more {
		params[key] = value
	}
	return e.call("textDocument/"+feature, params)
}

// ask returns the answer to a request that must not fail.
func ask[T any](e *editor, feature string, at position, more object) (result T) {
	e.t.Helper()
	r := e.request(feature, at, more)
	if r.Error != nil {
		e.t.Fatalf("%s: %v", feature, r.Error)
	}
	if err := json.Unmarshal(r.Result, &result); err != nil {
		e.t.Fatalf("%s: %v in %s", feature, err, r.Result)
	}
	return result
}

type workspaceEdit struct{ Changes map[string][]textEdit }

func (e *editor) applied(w workspaceEdit) string {
	d := e.document()
	for _, edit := range slices.Backward(w.Changes[uri]) {
		d.change([]contentChange{{&edit.Range, edit.NewText}})
	}
	return d.text
}

func (e *editor) slice(r textRange) string {
	d := e.document()
	return e.text[d.offsetOf(r.Start):d.offsetOf(r.End)]
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %#v\nwant %#v", what, got, want)
	}
}
