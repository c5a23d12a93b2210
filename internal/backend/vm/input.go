package vm

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// An input is the buffer behind standard input. Numbers are read as by C's scanf.
type input struct {
	from   io.Reader
	prompt *output // flushed before the program may have to wait
	buffer []byte
	unread []byte
	token  []byte
	ended  bool
	err    error
}

const endOfInput = -1

// peek returns the next byte without taking it.
func (in *input) peek() int32 {
	if len(in.unread) == 0 && !in.refill() {
		return endOfInput
	}
	return int32(in.unread[0])
}

func (in *input) refill() bool {
	if in.ended {
		return false
	}
	if in.buffer == nil {
		in.buffer = make([]byte, bufferSize)
	}
	in.prompt.flush()
	n, err := io.ReadAtLeast(in.from, in.buffer, 1)
	in.unread, in.ended = in.buffer[:n], n == 0
	if err != nil && !errors.Is(err, io.EOF) {
		in.err = fmt.Errorf("%w: %w", ErrInput, err)
	}
	return n > 0
}

func (in *input) byte() int32 {
	b := in.peek()
	if b != endOfInput {
		in.unread = in.unread[1:]
	}
	return b
}

// sign skips white space, and takes a sign if there is one.
func (in *input) sign() (negative bool) {
	b := in.peek()
	for ; b == ' ' || '\t' <= b && b <= '\r'; b = in.peek() {
		in.byte()
	}
	if b == '+' || b == '-' {
		in.byte()
	}
	return b == '-'
}

// int reads a decimal number, which wraps. Where there is none it gives 0, and leaves the text unread.
func (in *input) int() (n int32) {
	negative := in.sign()
	for b := in.peek(); '0' <= b && b <= '9'; b = in.peek() {
		n, in.unread = n*10+b-'0', in.unread[1:]
	}
	if negative {
		return -n
	}
	return n
}

// accept moves the next byte to the token if it is one of these.
func (in *input) accept(set string) bool {
	b := in.peek()
	if b == endOfInput || strings.IndexByte(set, byte(b)) < 0 {
		return false
	}
	in.token = append(in.token, byte(in.byte()))
	return true
}

func (in *input) acceptRun(set string) (found bool) {
	for in.accept(set) {
		found = true
	}
	return found
}

// float reads a decimal or hexadecimal number. Where there is none it gives 0.
func (in *input) float() float32 {
	const decimal = "0123456789"
	in.token = in.token[:0]
	if in.sign() {
		in.token = append(in.token, '-')
	}
	digits, exponent := decimal, "eE"
	found := in.accept("0")
	if found && in.accept("xX") {
		digits, exponent, in.token = decimal+"abcdefABCDEF", "pP", append(in.token, '0')
	}
	found = in.acceptRun(digits) || found
	found = in.accept(".") && in.acceptRun(digits) || found
	if !found {
		return 0
	}
	// Go wants digits in an exponent, and an exponent on a hexadecimal number.
	if in.accept(exponent) {
		if in.accept("+-"); !in.acceptRun(decimal) {
			in.token = append(in.token, '0')
		}
	} else {
		in.token = append(in.token, exponent[0], '0')
	}
	x, _ := strconv.ParseFloat(string(in.token), 32) // too large a number gives infinity
	return float32(x)
}
