// Package advice holds messages that point to a setting, such as a limit to raise or a choice to make.
//
// A library does not know who is asking. The command has a flag for each setting, the page has menus
// for a few, and an editor has none. So a library names the setting as data, and whoever asked puts the
// message into words with its own [Controls]. A clause about a control that is not there is left out.
package advice

import (
	"fmt"
	"slices"
	"strings"
)

// A Setting is something that the user can set, with the value to give it if there is one.
type Setting struct{ Name, Value string }

// Controls return what the user must use to make a setting, as in "--notation ebnf" or "EBNF in the
// Notation menu", or "" if the user cannot make it. Nil stands for no controls at all.
type Controls func(Setting) string

// Flags are the controls of the command line. A value that a shell would change is put in quotes.
func Flags(s Setting) string {
	if strings.ContainsAny(s.Value, " \t\"#$&'()*;<>?[\\]^`{|}~!") {
		s.Value = "'" + strings.ReplaceAll(s.Value, "'", `'\''`) + "'"
	}
	return strings.TrimSpace("--" + s.Name + " " + s.Value)
}

// A Message is a row of clauses.
type Message []clause

// An Error is an error that can say which settings would help.
type Error interface {
	error
	Message() Message
}

type clause struct {
	format string
	args   []any
}

// Say returns a message of one clause, formatted as by fmt. An argument that is a [Setting] takes %v.
func Say(format string, args ...any) Message { return Message{{format, args}} }

// Then returns the message with one more clause, which brings its own punctuation.
func (m Message) Then(format string, args ...any) Message {
	return append(slices.Clip(m), clause{format, args})
}

// Words puts the message into words for a user who has the given controls.
func (m Message) Words(controls Controls) string {
	var b strings.Builder
	for _, c := range m {
		b.WriteString(c.words(controls))
	}
	return b.String()
}

func (c clause) words(controls Controls) string {
	args := slices.Clone(c.args)
	for i, arg := range args {
		if setting, ok := arg.(Setting); ok {
			if controls == nil || controls(setting) == "" {
				return ""
			}
			args[i] = controls(setting)
		}
	}
	return fmt.Sprintf(c.format, args...)
}
