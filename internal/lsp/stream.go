package lsp

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

// A stream carries messages, each behind a Content-Length header. The library's own reader closes the
// connection at the first malformed message. This one answers with an error, and goes on to the next.
type stream struct {
	in     *bufio.Reader
	out    *bufio.Writer
	queue  chan []byte      // the bodies that have come; it is closed when the input ends
	idle   func()           // is called when the queue is empty
	ticks  <-chan time.Time // at each it is called again
	closed chan struct{}
}

func newStream(in io.Reader, out io.Writer, idle func()) *stream {
	s := &stream{bufio.NewReader(in), bufio.NewWriter(out), make(chan []byte, 256), idle, nil, make(chan struct{})}
	go func() {
		defer close(s.queue)
		for body, err := s.readBody(); err == nil; body, err = s.readBody() {
			select {
			case s.queue <- body:
			case <-s.closed:
				return
			}
		}
	}()
	return s
}

func (s *stream) Close() error {
	close(s.closed)
	return nil
}

func (s *stream) WriteObject(message any) error {
	return cmp.Or(jsonrpc2.VSCodeObjectCodec{}.WriteObject(s.out, message), s.out.Flush())
}

func (s *stream) ReadObject(message any) error {
	for {
		select {
		case <-s.closed:
			return io.EOF
		default:
		}
		if len(s.queue) == 0 {
			s.idle()
		}
		select {
		case <-s.ticks:
		case body, isOpen := <-s.queue:
			if !isOpen {
				return io.EOF
			}
			id, problem := unmarshal(body, message)
			if problem == nil {
				return nil
			}
			if err := s.WriteObject(object{"jsonrpc": "2.0", "id": id, "error": problem}); err != nil {
				return err
			}
		}
	}
}

// readBody reads the headers and the body of a message. With no usable length, the body is empty.
func (s *stream) readBody() ([]byte, error) {
	const header = "content-length:"
	length, started := int64(0), false
	for {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && started {
			break
		}
		started = started || line != ""
		// The header need not start its line: the body of a message that had no length stands before it.
		if at := strings.LastIndex(line, header); at >= 0 {
			length, _ = strconv.ParseInt(strings.TrimSpace(line[at+len(header):]), 10, 32)
		}
	}
	var body bytes.Buffer // it grows with what really comes, whatever the header claims
	_, err := io.CopyN(&body, s.in, max(length, 0))
	return body.Bytes(), err
}

// unmarshal decodes a message. If it is malformed, the results are the ID to answer, or nil, and the error.
func unmarshal(body []byte, message any) (id any, problem *jsonrpc2.Error) {
	var head struct {
		ID            *jsonrpc2.ID
		Method        string
		Result, Error json.RawMessage
	}
	isMessage := json.Unmarshal(body, &head) == nil && (head.Method != "" || head.Result != nil || head.Error != nil)
	if isMessage && json.Unmarshal(body, message) == nil {
		return nil, nil
	}
	if !json.Valid(body) {
		return nil, refuse(jsonrpc2.CodeParseError, "a message must be JSON, after a Content-Length header")
	}
	var readable struct{ ID any }
	_ = json.Unmarshal(body, &readable) // if this fails too, the ID stays nil
	switch readable.ID.(type) {
	case string, float64:
		id = readable.ID
	}
	return id, refuse(jsonrpc2.CodeInvalidRequest,
		"a request must be an object with a method, and a string or a whole number from 0 up as its id")
}
