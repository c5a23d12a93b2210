package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/munch-lang/munch/internal/testkit/bench/large"
)

type object = map[string]any

// lsp times the language server while a line is typed into the middle of a file, again and again.
func lsp() {
	header("Lines", "Edits", "Diagnostics, median", "Slowest", "Then completion, median", "Slowest", "Peak memory")
	edit(10_000, 270)
	edit(300, 1_000)
	edit(300, 10_000)
}

func edit(lines, edits int) {
	server, text := exec.Command(*munch, "lsp"), string(checked(os.ReadFile(generated(lines, large.Write))))
	s := session{checked(server.StdinPipe()), bufio.NewReader(checked(server.StdoutPipe()))}
	must(server.Start())
	document := object{"uri": "file:///large.mc"}
	s.exchange(object{"id": 1, "method": "initialize", "params": object{}})
	opened := object{"textDocument": object{"uri": document["uri"], "text": text}}
	s.exchange(object{"method": "textDocument/didOpen", "params": opened})

	// The line goes before a return statement. Half typed, it leaves brackets and braces open.
	const typed = "for (int n = 0; n < 10; n++) { output((n + 1) * 2); }"
	middle := len(text) / 2
	line := strings.Count(text[:middle+strings.Index(text[middle:], "    return")], "\n")
	at := func(column int) object { return object{"line": line, "character": column} }
	var changes, completions []seconds
	for i := range edits {
		column := i % (len(typed) + 1)
		change := object{"range": object{"start": at(0), "end": at(column)}, "text": ""}
		if column < len(typed) {
			change = object{"range": object{"start": at(column), "end": at(column)}, "text": typed[column : column+1]}
		}
		params := object{"textDocument": document, "contentChanges": []object{change}}
		changes = append(changes, s.exchange(object{"method": "textDocument/didChange", "params": params}))
		if i%10 == 0 {
			params = object{"textDocument": document, "position": at(column)}
			request := object{"id": 1, "method": "textDocument/completion", "params": params}
			completions = append(completions, s.exchange(request))
		}
	}
	s.exchange(object{"id": 1, "method": "shutdown"})
	must(errors.Join(s.to.Close(), server.Wait()))
	row(count(lines), count(edits), median(changes), slices.Max(changes), median(completions), slices.Max(completions),
		peakOf(server.ProcessState))
}

// A session is an editor's side of the protocol.
type session struct {
	to   io.WriteCloser
	from *bufio.Reader
}

// exchange sends a message, and returns how long the server took to send one back.
func (s session) exchange(message object) seconds {
	var codec jsonrpc2.VSCodeObjectCodec
	var answer struct{ Error *jsonrpc2.Error }
	message["jsonrpc"] = "2.0"
	start := time.Now()
	must(codec.WriteObject(s.to, message))
	must(codec.ReadObject(s.from, &answer))
	if answer.Error != nil {
		must(answer.Error)
	}
	return since(start)
}
