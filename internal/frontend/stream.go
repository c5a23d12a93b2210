package frontend

import (
	"iter"
	"slices"

	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/parser"
	"github.com/munch-lang/munch/source"
)

// StreamSteps returns the steps that Trace would record, and the scanner that their tokens come from.
// The file is parsed as the steps are taken, so they can be taken only once.
func StreamSteps(file *source.File, mode Mode) (*lexer.Scanner, iter.Seq[parser.Step]) {
	if mode&Snippet != 0 {
		u := Trace(file, mode)
		return u.Scanner, slices.Values(u.Steps)
	}
	scanner := lexer.New(file)
	return scanner, func(yield func(parser.Step) bool) {
		p := newParser(scanner, mode)
		p.Trace()
		// The loop here stands for the production Program, so the steps into that and out of it are made here.
		if !yield(parser.Step{Event: parser.Enter, Production: "Program", Token: lexer.New(file).Next()}) {
			return
		}
		for arena, more := new(parser.Arena), true; more; arena.Reset() {
			more = p.Next(arena) != nil
			for _, step := range p.TakeSteps() {
				if !yield(step) {
					return
				}
			}
		}
		yield(parser.Step{Event: parser.Leave, Production: "Program", Token: lexer.Token{Kind: lexer.EOF}})
	}
}
