package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

func codeOf(r reply) int64 {
	if r.Error == nil {
		return 0
	}
	return r.Error.Code
}

func TestLifeCycle(t *testing.T) {
	e := start(t)
	expect(t, "before initialize", codeOf(e.call("shutdown", nil)), codeNotInitialized)
	expect(t, "initialize", codeOf(e.call("initialize", object{})), 0)
	expect(t, "again", codeOf(e.call("initialize", object{})), jsonrpc2.CodeInvalidRequest)
	expect(t, "shutdown", string(e.call("shutdown", nil).Result), "null")
	expect(t, "after shutdown", codeOf(e.request("hover", position{}, nil)), jsonrpc2.CodeInvalidRequest)
	e.notify("exit", nil)
	expect(t, "exit", <-e.done, nil)

	e = start(t)
	e.notify("exit", nil)
	expect(t, "exit without shutdown", errors.Is(<-e.done, ErrNoShutdown), true)
}

func TestMalformedMessagesGetErrors(t *testing.T) {
	e, _ := edit(t, "int x;")
	const hover = `{"id": 7, "method": "textDocument/hover", "params": `
	const document = `{"textDocument": {"uri": "` + uri + `"}`
	for body, want := range map[string]int64{
		``:                                       jsonrpc2.CodeParseError,
		`{"id": 7, ` + strings.Repeat("x", 9000): jsonrpc2.CodeParseError,
		`[]`:                                     jsonrpc2.CodeInvalidRequest,
		`null`:                                   jsonrpc2.CodeInvalidRequest,
		`{"id": 7}`:                              jsonrpc2.CodeInvalidRequest,
		`{"id": 7, "method": 1}`:                 jsonrpc2.CodeInvalidRequest,
		`{"id": {}, "method": "m"}`:              jsonrpc2.CodeInvalidRequest,
		`{"id": 7, "method": "unknown"}`:         jsonrpc2.CodeMethodNotFound,
		hover + `null}`:                          jsonrpc2.CodeInvalidParams,
		hover + `[1]}`:                           jsonrpc2.CodeInvalidParams,
		hover + document + `}}`:                  jsonrpc2.CodeInvalidParams,
		hover + document + `, "position": {"line": -1, "character": 0}}}`:     jsonrpc2.CodeInvalidParams,
		hover + document + `, "position": {"line": 99, "character": 99}}}`:    0,
		hover + `{"textDocument": {"uri": "file:///no.mc"}, "position": {}}}`: jsonrpc2.CodeInvalidParams,
	} {
		e.send(body)
		r := e.receive()
		expect(t, fmt.Sprintf("%.80s", body), codeOf(r), want)
		if strings.HasPrefix(body, `{"id": 7`) && want != jsonrpc2.CodeParseError {
			expect(t, "its id", r.ID, any(7.0))
		}
	}
	e.write("Content-Type: text\r\n\r\n")
	expect(t, "no length", codeOf(e.receive()), jsonrpc2.CodeParseError)
	e.notify("$/cancelRequest", object{"id": 1})
	e.notify("textDocument/didChange", object{"textDocument": 3})
	expect(t, "the server goes on", ask[location](e, "definition", position{0, 4}, nil).Range.End, position{0, 5})
}

func TestAnAnswerHasTheIDOfItsRequest(t *testing.T) {
	e := start(t)
	for _, id := range []string{`0`, `9007199254740993`, `"7"`} {
		e.send(`{"id": ` + id + `, "method": "shutdown"}`)
		var answer struct{ ID json.RawMessage }
		expect(t, "reading", jsonrpc2.VSCodeObjectCodec{}.ReadObject(e.from, &answer), nil)
		expect(t, "id", string(answer.ID), id)
	}
}

func TestPositionsInEachEncoding(t *testing.T) {
	for offered, column := range map[string]uint32{"": 17, "utf-16": 17, "utf-8": 20, "utf-32": 16, "latin-1": 17} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			e := start(t)
			e.call("initialize", object{"capabilities": object{"general": object{"positionEncodings": []string{offered}}}})
			e.open(uri, "\uFEFFint a;"+lineEnd+lineEnd+"\f/*é😀*/ int b = c;"+lineEnd)
			expect(t, fmt.Sprintf("%s %q", offered, lineEnd), e.diagnostics[0].Range, textRange{position{2, column}, position{2, column + 1}})

			change := object{"range": e.diagnostics[0].Range, "text": "1," + lineEnd + " a[2]"}
			e.notify("textDocument/didChange", object{"textDocument": object{"uri": uri}, "contentChanges": []object{change}})
			expect(t, "after a change", e.receive().Params.Diagnostics[0].Range.Start, position{3, 1})
		}
	}
}

func TestClosingForgetsTheDocument(t *testing.T) {
	e, _ := edit(t, "int x")
	expect(t, "open", len(e.diagnostics), 1)
	e.notify("textDocument/didClose", object{"textDocument": object{"uri": uri}})
	expect(t, "closed", len(e.receive().Params.Diagnostics), 0)
	expect(t, "hover", codeOf(e.request("hover", position{}, nil)), jsonrpc2.CodeInvalidParams)
}

func TestAQueueOfEditsIsCheckedOnce(t *testing.T) {
	e, _ := edit(t, "")
	// The server waits to write this answer until it is read, and meanwhile the edits queue up.
	e.send(`{"id": 1, "method": "unknown"}`)
	for i, c := range "int x = y;" {
		at := position{0, uint32(i)}
		e.notify("textDocument/didChange", object{
			"textDocument": object{"uri": uri}, "contentChanges": []object{{"range": textRange{at, at}, "text": string(c)}},
		})
	}
	e.notify("$/setTrace", object{}) // once this has been read, the last edit is in the queue
	expect(t, "answer", codeOf(e.receive()), jsonrpc2.CodeMethodNotFound)
	expect(t, "diagnostics", e.receive().Params.Diagnostics[0].Code, "undeclared-name")
	expect(t, "nothing more", string(e.call("shutdown", nil).Result), "null")
}

func TestOnlyWhatTheEditorUnderstandsIsSent(t *testing.T) {
	const text = "const int c = (1;\nvoid f() { top: ‸; }"
	able := `{"textDocument": {"publishDiagnostics": {"relatedInformation": true}, "rename": {"prepareSupport": true},
		"codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": true},
		"completion": {"completionItemKind": {"valueSet": [21]}}, "documentSymbol": {"symbolKind": {"valueSet": [20]}}}}`
	plain := `{"textDocument": {"semanticTokens": {"tokenTypes": ["number"], "tokenModifiers": []}}}`
	for _, capabilities := range []string{able, plain} {
		e := start(t)
		sent := string(e.call("initialize", object{"capabilities": json.RawMessage(capabilities)}).Result)
		at := e.open(uri, text)[0]
		sent += string(e.request("codeAction", position{}, nil).Result)
		sent += string(e.request("completion", at, nil).Result) + string(e.request("documentSymbol", at, nil).Result)
		for _, part := range []string{"prepareProvider", "quickfix", "isPreferred", `"kind":21`, `"kind":20`, "readonly"} {
			expect(t, part, strings.Contains(sent, part), capabilities == able)
		}
		expect(t, "related", e.diagnostics[0].RelatedInformation != nil, capabilities == able)
		if capabilities == plain {
			expect(t, "colours", string(e.request("semanticTokens/full", at, nil).Result), `{"data":[0,15,1,0,0]}`)
		}
	}
}
