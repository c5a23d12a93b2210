package sema

import (
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// spellingBudget is how many names are compared with misspelt ones in one file.
const spellingBudget = 2_000_000

type unknownNames struct {
	earlyUses map[lexer.Lexeme]earlyUse
	compared  int
}

// An earlyUse is the error for an undeclared name, kept in case the declaration comes later.
type earlyUse struct {
	diagnostic int
	declStart  source.Pos // of the top-level declaration that it is in
}

// undeclared reports a name that has no declaration, once for each name.
func (c *Checker) undeclared(id *ast.Ident, isCall bool) {
	n := c.name(id.Lexeme)
	c.function.hasErrors = true
	if n.silenced || c.quiet || id.Lexeme == 0 {
		return
	}
	n.silenced = true
	if feature, ok := wording.Lacking(id.Name); ok {
		c.errorf(id.Span(), "unsupported-feature", "%s", feature.Message).Label = feature.Advice
		return
	}
	if lost := len(c.lostNames); lost > 0 {
		c.lostNames = c.lostNames[:lost-1]
		return
	}

	d := c.errorf(id.Span(), "undeclared-name", "%s is not declared", wording.Quote(id.Name))
	if c.earlyUses == nil {
		c.earlyUses = map[lexer.Lexeme]earlyUse{}
	}
	c.earlyUses[id.Lexeme] = earlyUse{len(c.diagnostics) - 1, c.declStart}
	if feature, ok := wording.LackingName(id.Name, isCall); ok {
		d.Code, d.Message, d.Label = "unsupported-feature", feature.Message, feature.Advice
		return
	}
	if value := headerConstant(id.Name); value != "" {
		d.Label = "Munch has no built-in " + wording.Quote(id.Name)
		d.WithFix("write `"+value+"`", false, source.Edit{Span: id.Span(), Text: value})
		return
	}
	if meant := wording.Closest(id.Name, c.candidates(id.Name, isCall)); meant != "" {
		d.WithFix("did you mean "+wording.Quote(meant)+"?", false, source.Edit{Span: id.Span(), Text: meant})
	} else if n.label != nil {
		d.Label = "a label is only for `goto`"
	}
}

// headerConstant returns the value of a constant that C's headers define.
func headerConstant(name string) string {
	switch name {
	case "true", "True":
		return "1"
	case "false", "False":
		return "0"
	}
	return ""
}

// candidates lists the words that a misspelt name may have been meant as, the nearest scope first.
func (c *Checker) candidates(word string, isCall bool) (words []string) {
	if c.compared > spellingBudget {
		return nil
	}
	for i := len(c.hidden) - 1; i >= 0; i-- {
		if s := c.hidden[i].by; (s.Kind == Function) == isCall && !s.guessed {
			words = append(words, s.Name)
		}
	}
	for b := range builtin.All() {
		if b.IsFunction() == isCall {
			words = append(words, b.Name)
		}
	}
	c.compared += len(c.hidden) + len(words)
	for _, keyword := range [...]lexer.Kind{lexer.Return, lexer.Break, lexer.Continue, lexer.While} {
		if wording.Resembles(word, keyword.String()) {
			words = append(words, keyword.String())
		}
	}
	return words
}

// declaredLate rewords the error for a name that has turned out to be declared after its use.
func (c *Checker) declaredLate(id *ast.Ident, s *Symbol) {
	use, ok := c.earlyUses[id.Lexeme]
	if !ok || s.guessed || c.depth > 0 && use.declStart != c.declStart {
		return
	}
	delete(c.earlyUses, id.Lexeme)
	d := &c.diagnostics[use.diagnostic]
	d.Code = "undeclared-name"
	d.Message, d.Label, d.Fixes = wording.Quote(id.Name)+" is used before it is declared", "", nil
	d.WithNote(id.Span(), "it is declared here, later")
	if s.Kind != Function || c.depth > 0 || c.quiet {
		return
	}
	header := c.file.Text()[c.declStart:]
	header = header[:min(len(header), 1000)]
	if end := strings.IndexAny(header, "{;/#"); end > 0 && (header[end] == '{' || header[end] == ';') {
		prototype := strings.TrimSpace(header[:end]) + ";"
		d.WithFix("declare it first, with a prototype", true, insert(c.commentsAbove(use.declStart), prototype+"\n\n"))
	}
}

// commentsAbove returns the start of the // comments that lead up to a declaration, or else at itself.
func (c *Checker) commentsAbove(at source.Pos) source.Pos {
	for place := c.file.Position(at); place.Column == 1 && place.Line > 1; place.Line-- {
		above := c.file.Line(place.Line - 1)
		if !strings.HasPrefix(c.file.Slice(above), "//") {
			break
		}
		at = above.Start
	}
	return at
}

// silenceDeclarator is for a declaration whose type is missing or unknown, and which so parses as
// "x op y": "a, b[3], c = 1;" or "double *p;". The error for x is enough, so y gets none.
func (c *Checker) silenceDeclarator(x, y ast.Expr, op lexer.Kind) {
	if list, ok := x.(*ast.Binary); ok && list.Op == lexer.Comma {
		x = list.Y
	}
	first, second := declaredBy(x), declaredBy(y)
	if first == nil || second == nil || c.lookup(second) != nil {
		return
	}
	known := c.lookup(first)
	feature, _ := wording.Lacking(first.Name)
	isType := known == nil && (feature.IsType || first.Name == "FILE") || known != nil && known.guessed
	if op == lexer.Comma && known == nil || op == lexer.Star && isType {
		c.name(second.Lexeme).silenced = true
	}
}

// declaredBy returns the name that e would declare if a type stood before it, or nil.
func declaredBy(e ast.Expr) *ast.Ident {
	if assign, ok := e.(*ast.Assign); ok {
		e = assign.X
	}
	for {
		index, ok := e.(*ast.Index)
		if !ok {
			id, _ := e.(*ast.Ident)
			return id
		}
		e = index.X
	}
}
