package main

import (
	"bufio"
	"errors"
	"io"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/munch-lang/munch/internal/testkit/bench/large"
)

type object = map[string]any

// lsp times the language server while a line is typed into the middle of a file, again and again.
func (b *bench) lsp() error {
	header("Lines", "Edits", "Diagnostics, median", "Slowest", "Then completion, median", "Slowest", "Peak memory")
	for _, size := range [][2]int{{10_000, 270}, {300, 1_000}, {300, 10_000}} {
		lines, edits := size[0], size[1]
		var text strings.Builder
		if err := large.Write(&text, lines); err != nil {
			return err
		}
		s := session{cmd: exec.Command(b.munch, "lsp")}
		if err := s.run(text.String(), edits); err != nil {
			return err
		}
		cells := []string{thousands(lines), thousands(edits)}
		for _, times := range [][]float64{s.changes, s.completions} {
			slices.Sort(times)
			median, slowest := result{seconds: times[len(times)/2]}, result{seconds: slices.Max(times)}
			cells = append(cells, milliseconds(median), milliseconds(slowest))
		}
		row(append(cells, mebibytes(peakMiB(s.cmd.ProcessState)))...)
	}
	return nil
}

// A session is an editor's side of the protocol. After a failure it does nothing more.
type session struct {
	cmd                  *exec.Cmd
	to                   io.WriteCloser
	from                 *bufio.Reader
	err                  error
	changes, completions []float64 // in seconds
}

func (s *session) run(text string, edits int) error {
	to, toErr := s.cmd.StdinPipe()
	from, fromErr := s.cmd.StdoutPipe()
	s.to, s.from, s.err = to, bufio.NewReader(from), errors.Join(toErr, fromErr, s.cmd.Start())
	if s.err != nil {
		return s.err
	}
	document := object{"uri": "file:///large.mc"}
	s.exchange(object{"id": 1, "method": "initialize", "params": object{}})
	opened := object{"textDocument": object{"uri": document["uri"], "text": text}}
	s.exchange(object{"method": "textDocument/didOpen", "params": opened})

	// The line goes before a return statement. Half typed, it leaves brackets and braces open.
	const typed = "for (int n = 0; n < 10; n++) { output((n + 1) * 2); }"
	middle := len(text) / 2
	line := strings.Count(text[:middle+strings.Index(text[middle:], "    return")], "\n")
	at := func(column int) object { return object{"line": line, "character": column} }
	for i := range edits {
		column := i % (len(typed) + 1)
		change := object{"range": object{"start": at(0), "end": at(column)}, "text": ""}
		if column < len(typed) {
			change = object{"range": object{"start": at(column), "end": at(column)}, "text": typed[column : column+1]}
		}
		params := object{"textDocument": document, "contentChanges": []object{change}}
		s.changes = append(s.changes, s.exchange(object{"method": "textDocument/didChange", "params": params}))
		if i%10 == 0 {
			params = object{"textDocument": document, "position": at(column)}
			request := object{"id": 1, "method": "textDocument/completion", "params": params}
			s.completions = append(s.completions, s.exchange(request))
		}
	}
	s.exchange(object{"id": 1, "method": "shutdown"})
	return errors.Join(s.err, s.to.Close(), s.cmd.Wait())
}

// exchange sends a message, and returns how long the server took to send one back.
func (s *session) exchange(message object) (seconds float64) {
	var codec jsonrpc2.VSCodeObjectCodec
	var answer struct{ Error *jsonrpc2.Error }
	message["jsonrpc"] = "2.0"
	start := time.Now()
	if s.err == nil {
		s.err = codec.WriteObject(s.to, message)
	}
	if s.err == nil {
		s.err = codec.ReadObject(s.from, &answer)
	}
	if answer.Error != nil {
		s.err = answer.Error
	}
	return time.Since(start).Seconds()
}
