package view

import (
	"bufio"
	"strconv"
)

// A wrapper writes a labelled list of symbols over as many lines as it takes. A large table has a
// million entries, so it works on bytes and leaves fmt alone.
type wrapper struct {
	out  *bufio.Writer
	line []byte
}

const wrapMargin = "         "

func (w *wrapper) start(label string) {
	w.line = append(append(w.line[:0], "  "...), label...)
	w.line = append(w.line, wrapMargin[min(len(w.line), len(wrapMargin)):]...)
}

// add adds a symbol and, unless it is negative, the state that it leads to.
func (w *wrapper) add(name string, target int) {
	if len(w.line) > len(wrapMargin) && len(w.line)+len(name) > pageWidth-len(" :99999") {
		w.end()
		w.line = append(w.line[:0], wrapMargin...)
	}
	w.line = append(append(w.line, ' '), name...)
	if target >= 0 {
		w.line = strconv.AppendInt(append(w.line, ':'), int64(target), 10)
	}
}

// end finishes the line, and drops it if nothing was added.
func (w *wrapper) end() {
	if len(w.line) > len(wrapMargin) {
		w.out.Write(append(w.line, '\n'))
	}
}
