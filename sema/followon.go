package sema

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/source"
)

// One mistake should give one message. These rules hide the errors that would only follow from another.
//
//  1. A bad thing has the bad type, of which nothing more is said. Whoever reports an error returns invalid, and
//     whatever is made from an invalid operand is invalid too. A message that would name the bad type is dropped.
//  2. Nothing is said of a statement that the parser has marked as Bad, though the sound statements inside it are
//     checked. What it may have declared has the bad type.
//  3. A warning that rests on a whole function is held back, and given only if the function has no errors and
//     uses nothing bad.
//  4. What one slip explains many times is said once: an undeclared name, or a break outside any loop.

// invalid is the operand of an expression with an error.
var invalid = operand{typ: invalidType}

func (t *Type) isBad() bool { return t.Kind == Invalid }

// bad ends the wording of an error, and returns the operand of what it is about.
func (message) bad() operand { return invalid }

// unlessBad returns a result that is made from x.
func unlessBad(x, result operand) operand {
	if x.typ.isBad() {
		return invalid
	}
	return result
}

// badFunction is the type that the body of a function sees, if its header is broken.
func badFunction(params int) *Type {
	return &Type{Kind: Func, Result: invalidType, Params: slices.Repeat([]*Type{invalidType}, params)}
}

// A reporter gathers the diagnostics of all passes, but for those that the rules hide.
type reporter struct {
	file              *source.File
	diagnostics, held []source.Diagnostic
	explained         map[source.Span]bool // the places where an error has said what a warning would
	doubt

	hasErrors bool // the function has an error, whether or not it was reported
	isBroken  bool // the function has a lexical or syntax error
	sawBad    bool // the file has a Bad statement before this place
}

// doubt says how far the text that is being checked can be trusted.
type doubt struct {
	quiet        bool // nothing here is reported
	typesUnknown bool // what is declared here has the bad type
	insideBad    bool // some statement around this place is Bad, so the nesting of scopes is a guess
}

func (r *reporter) errorf(at source.Span, code, format string, args ...any) message {
	if slices.Contains(args, any(invalidType)) {
		return message{new(source.Diagnostic)}
	}
	r.hasErrors = true
	return r.add(&r.diagnostics, source.Error, at, code, sprintf(format, args))
}

func (r *reporter) warnf(at source.Span, code, format string, args ...any) message {
	return r.add(&r.diagnostics, source.Warning, at, code, sprintf(format, args))
}

// holdf is warnf for a warning that is given only if its function has no errors.
func (r *reporter) holdf(at source.Span, code, format string, args ...any) message {
	return r.add(&r.held, source.Warning, at, code, sprintf(format, args))
}

func (r *reporter) add(list *[]source.Diagnostic, severity source.Severity, at source.Span, code, text string) message {
	if r.quiet {
		return message{new(source.Diagnostic)}
	}
	*list = append(*list,
		source.Diagnostic{Severity: severity, Phase: source.Semantic, Code: code, Span: at, Message: text})
	return message{&(*list)[len(*list)-1]}
}

func (r *reporter) startBody() { r.hasErrors, r.isBroken = r.insideBad, r.insideBad }

// releaseHeld is called when all passes are done with a declaration.
func (r *reporter) releaseHeld() {
	if !r.hasErrors {
		r.diagnostics = append(r.diagnostics, r.held...)
	}
	r.held, r.explained = r.held[:0], nil
}

func (r *reporter) explain(at source.Span) {
	if r.explained == nil {
		r.explained = map[source.Span]bool{}
	}
	r.explained[at] = true
}

// enlist adds a node to a list of those that are checked, unless nothing is to be said of it.
func enlist[N any](c *checker, list *[]N, node N) {
	if !c.quiet {
		*list = append(*list, node)
	}
}

// quietly checks something that has had its error, for the sake of the names that it uses and declares.
func (r *reporter) quietly(check func()) {
	outer := r.doubt
	r.quiet, r.typesUnknown = true, true
	check()
	r.doubt = outer
}

// ifTrusted returns the type to give to what is declared here as a t.
func (r *reporter) ifTrusted(t *Type) *Type {
	if r.typesUnknown {
		return invalidType
	}
	return t
}

// trustAgain is called for each statement: its errors are reported even if the statement around it is Bad.
func (r *reporter) trustAgain() (outer doubt) {
	outer, r.quiet, r.typesUnknown = r.doubt, false, false
	return outer
}

// use marks a symbol as used. A bad one may be a pointer, or may set what it is handed, so the flow is unknown.
func (r *reporter) use(s *Symbol) {
	if s.used = true; s.Type.isBad() {
		r.hasErrors = true
	}
}

func (r *reporter) badExpr() { r.hasErrors, r.isBroken = true, true }

// badStmt checks the parser's guess at a broken statement, for the sake of what it
// declares and of the sound statements inside it.
func (c *checker) badStmt(b *ast.Bad) {
	outer, lost := c.doubt, len(c.lostNames)
	c.doubt = doubt{quiet: true, typesUnknown: len(b.Names) > 0, insideBad: true}
	c.hasErrors, c.isBroken, c.sawBad = true, true, true

	f, isFunction := b.Guess.(*ast.Function)
	for _, id := range b.Names {
		switch {
		case isMadeUp(id):
			c.loseName()
		case isFunction: // most are its parameters, which must not hide the globals
			c.name(id).silenced = true
		default:
			c.guess(id)
		}
	}
	if b.Guess != nil && c.depth == 0 && !is[ast.Decl](b.Guess) { // the body of a function with no header
		scope := c.openFunction(nil, invalidType, b.Guess.Span())
		c.dispatch(b.Guess)
		c.closeFunction(scope)
	} else if b.Guess != nil {
		c.dispatch(b.Guess)
	}
	if isFunction && !isMadeUp(f.Name) {
		c.lostNames = c.lostNames[:min(lost, len(c.lostNames))]
	}
	c.doubt = outer
}

// isMadeUp reports whether the parser has put in this name to repair an error.
func isMadeUp(id *ast.Ident) bool { return id.Lexeme == 0 }

// guess declares a name with the bad type, so that its uses draw no errors.
func (c *checker) guess(id *ast.Ident) {
	s := c.newSymbol(Variable, id, invalidType)
	s.guessed = true
	c.bind(id, s)
}

// loseName is for a declaration whose name is missing. It is taken to declare one undeclared name of its scope.
func (c *checker) loseName() { c.lostNames = append(c.lostNames, c.depth) }

// doubtScopeEnd is called with the declarations of a scope that has just closed.
func (c *checker) doubtScopeEnd(closed []hiding) {
	for i := 0; c.insideBad && c.depth > 0 && i < len(closed); i++ {
		c.names[closed[i].lexeme].silenced = true // a misplaced brace may have closed the scope too early
	}
	for n := len(c.lostNames); n > 0 && c.lostNames[n-1] > c.depth; n-- {
		c.lostNames = c.lostNames[:n-1]
	}
}

func (c *checker) redeclared(id *ast.Ident, earlier *Symbol) {
	if !c.insideBad || c.depth == 0 {
		c.errorf(id.Span(), "redeclared-name", "%s is already declared in this scope", id).
			note(earlier.Span, "the earlier declaration")
	}
}

// misplaced reports the first jump or case that is out of place. One missing loop explains them all.
func (c *checker) misplaced(at source.Span, code, text string) {
	if !c.insideBad && !c.function.saidMisplaced {
		c.errorf(at, code, text)
		c.function.saidMisplaced = true
	}
}

// nestedFunction reports the first function inside another. One missing brace explains them all.
func (c *checker) nestedFunction(f *ast.Function) {
	if !c.function.saidNested {
		c.errorf(f.Name.Span(), "nested-function", "a function cannot be defined inside another").
			label("move it out, or close the outer function first")
	}
	n := c.name(f.Name)
	c.function.saidNested, n.silenced = true, true
	if n.external != nil {
		n.external.defined = true
	}
	c.guess(f.Name)
}
