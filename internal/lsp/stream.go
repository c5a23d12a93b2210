package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/sourcegraph/jsonrpc2"
)

// This file reads messages, each behind a Content-Length header. The library's own reader closes the
// connection at the first malformed message. This one goes on, so that the server can answer with an error.

// readAll queues the body of each message, and closes the queue when the input ends.
func readAll(in *bufio.Reader, queue chan<- []byte) {
	for body, err := readBody(in); err == nil; body, err = readBody(in) {
		queue <- body
	}
	close(queue)
}

// readBody reads the headers and the body of a message. With no usable length, the body is empty.
func readBody(in *bufio.Reader) ([]byte, error) {
	const header = "content-length:"
	length, started := int64(0), false
	for {
		line, err := in.ReadString('\n')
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
	_, err := io.CopyN(&body, in, max(length, 0))
	return body.Bytes(), err
}

// A message is a request, a notification, which has no ID, or an answer to the server, which has no method.
type message struct {
	ID                    any
	Method                string
	Params, Result, Error json.RawMessage
}

// unmarshal decodes a message. A malformed one keeps its ID, if that is a string or a number.
func unmarshal(body []byte) (m message, _ error) {
	if !json.Valid(body) {
		return m, refuse(jsonrpc2.CodeParseError, "a message must be JSON, after a Content-Length header")
	}
	var strict struct{ ID *jsonrpc2.ID }
	err := errors.Join(json.Unmarshal(body, &m), json.Unmarshal(body, &strict))
	if err == nil && (m.Method != "" || m.Result != nil || m.Error != nil) {
		if strict.ID != nil {
			m.ID = strict.ID // a float64 could round it
		}
		return m, nil
	}
	switch m.ID.(type) {
	case string, float64:
	default:
		m.ID = nil
	}
	return m, refuse(jsonrpc2.CodeInvalidRequest,
		"a request must be an object with a method, and a string or a whole number from 0 up as its id")
}
