package sema

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/semantics/builtin"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// This file guesses at what was meant: by a name that is not declared, and by a[i, j].

// spellingBudget is how many names are compared with misspelt ones in one file.
const spellingBudget = 2_000_000

type unknownNames struct {
	earlyUses map[lexer.Lexeme]earlyUse
	compared  int
	declStart source.Pos // of the top-level declaration that is being checked
	lostNames []int32    // the depth of the scope of each declaration whose name is missing

	unknownHeader func() wording.Feature // it is looked for once, on demand
}

// An earlyUse is the error for an undeclared name, kept in case the declaration comes later.
type earlyUse struct {
	diagnostic int
	declStart  source.Pos // of the top-level declaration that it is in
	isCall     bool
}

// undeclared reports a name that has no declaration, once for each name.
func (c *checker) undeclared(id *ast.Ident, isCall bool) operand {
	n := c.name(id)
	c.hasErrors = true
	if n.silenced || c.quiet || isMadeUp(id) {
		return invalid
	}
	n.silenced = true
	if feature := wording.Word(id.Name); feature.Name != "" {
		return c.lacks(id.Span(), feature).bad()
	}
	if lost := len(c.lostNames); lost > 0 {
		c.lostNames = c.lostNames[:lost-1]
		return invalid
	}

	c.earlyUses[id.Lexeme] = earlyUse{len(c.diagnostics), c.declStart, isCall}
	m := c.errorf(id.Span(), "undeclared-name", "%s is not declared", id)
	meant := wording.Closest(id.Name, c.candidates(id.Name, isCall))
	feature, isLacking := c.libraryName(id.Name, isCall, meant)
	if isLacking {
		m.Code, m.Message, m.Label = wording.Unsupported, feature.Message, feature.Advice
	}
	switch value := truthValues[id.Name]; {
	case value != "":
		m.fix("write `"+value+"`", replace(id.Span(), value))
	case isLacking:
	case meant != "":
		m.didYouMean(meant)
	case c.function.labels[id.Lexeme] != nil:
		m.label("a label is only for `goto`")
	}
	return invalid
}

var truthValues = map[string]string{"true": "1", "True": "1", "false": "0", "False": "0"}

// didYouMean suggests a word in place of what is underlined, unless the word is empty.
func (m message) didYouMean(word string) {
	if word != "" {
		m.fix("did you mean "+wording.Quote(word)+"?", replace(m.Span, word))
	}
}

// undefinedLabels is called at the end of a function.
func (c *checker) undefinedLabels() {
	var defined []string
	for _, s := range c.function.labelsInText {
		if s.defined && len(defined) < 100 {
			defined = append(defined, s.Name)
		}
	}
	for _, s := range c.function.labelsInText {
		if !s.defined && !c.isBroken {
			c.errorf(s.Span, "undefined-label", "this function has no label %s", s).
				didYouMean(wording.Closest(s.Name, defined))
		}
	}
}

// candidates lists the words that a misspelt name may have been meant as, the nearest scope first.
func (c *checker) candidates(word string, isCall bool) (words []string) {
	if c.compared > spellingBudget {
		return nil
	}
	offer := func(s *Symbol) {
		if s != nil && (s.Kind == Function) == isCall && !s.guessed {
			words = append(words, s.Name)
		}
	}
	for _, local := range slices.Backward(c.hidden) {
		offer(local.by)
	}
	for _, global := range slices.Backward(c.names) {
		if global.depth == 0 {
			offer(global.symbol)
		}
	}
	for b := range builtin.All() {
		if b.IsFunction() == isCall {
			words = append(words, b.Name)
		}
	}
	c.compared += len(c.names) + len(words)
	for _, keyword := range [...]lexer.Kind{lexer.Return, lexer.Break, lexer.Continue, lexer.While} {
		if wording.Resembles(word, keyword.String()) {
			words = append(words, keyword.String())
		}
	}
	return words
}

// declaredLate rewords the error for a name that has turned out to be declared after its use.
func (c *checker) declaredLate(id *ast.Ident, s *Symbol) {
	use, ok := c.earlyUses[id.Lexeme]
	if !ok || s.guessed && (!use.isCall || c.depth > 0) || c.depth > 0 && use.declStart != c.declStart {
		return
	}
	delete(c.earlyUses, id.Lexeme)
	d := &c.diagnostics[use.diagnostic]
	if s.guessed { // its header must be rewritten first, so there is no prototype to offer
		f := wording.No("implicit declarations", "put a prototype before the call")
		*d = f.So(wording.Quote(id.Name)+" must be declared before it is called").At(d.Span, d.Phase)
		return
	}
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
func (c *checker) commentsAbove(at source.Pos) source.Pos {
	for place := c.file.Position(at); place.Column == 1 && place.Line > 1; place.Line-- {
		above := c.file.Line(place.Line - 1)
		if !strings.HasPrefix(c.file.Slice(above), "//") {
			break
		}
		at = above.Start
	}
	return at
}

// silenceDeclarator is for a declaration whose type is missing or lacking, and which so parses as
// "x op y": "a, b[3], c = 1;" or "FILE *input;". The error for x is enough, so y gets none.
func (c *checker) silenceDeclarator(e *ast.Binary) {
	x := e.X
	if list, ok := x.(*ast.Binary); ok && list.Op == lexer.Comma {
		x = list.Y
	}
	first, second := declaredBy(x), declaredBy(e.Y)
	if first == nil || second == nil {
		return
	}
	known, isNew, isStar := c.lookup(first), c.lookup(second) == nil, e.Op == lexer.Star || e.Op == lexer.Power
	switch {
	case isStar && known == nil && (wording.Word(first.Name).IsType || isNew && c.unknownHeader().Name != ""):
		c.guess(second) // it hides whatever else has that name
	case isNew && (e.Op == lexer.Comma && known == nil || isStar && known != nil && known.guessed):
		c.name(second).silenced = true
	}
}

// declaredBy returns the name that e would declare if a type stood before it, or nil.
func declaredBy(e ast.Expr) *ast.Ident {
	if assign, ok := e.(*ast.Assign); ok {
		e = assign.X
	}
	for is[*ast.Index](e) {
		e = e.(*ast.Index).X
	}
	id, _ := e.(*ast.Ident)
	return id
}

// commaIn returns the i, j of a[i, j], or nil if e is not like that. It is legal, and means a[j].
func commaIn(e ast.Expr) *ast.Binary {
	if index, ok := e.(*ast.Index); ok {
		if list, ok := index.Index.(*ast.Binary); ok && list.Op == lexer.Comma {
			return list
		}
	}
	return nil
}

// reportCommaInIndex is for an e of type t that stands where a number is needed.
// If it is an a[i, j] that gives an array, then surely a[i][j] was meant.
func (f *findings) reportCommaInIndex(e ast.Expr, t *Type) bool {
	list := commaIn(e)
	if list == nil || t.Kind != Array {
		return false
	}
	m := f.errorf(list.OpSpan, "comma-in-index", "each index of an array needs brackets of its own")
	f.suggestBrackets(m, list, true)
	f.explain(list.OpSpan)
	return true
}

func (f *findings) suggestBrackets(m message, list *ast.Binary, certain bool) {
	between := source.Span{Start: list.X.Span().End, End: list.Y.Span().Start}
	if between.Start < between.End && strings.TrimSpace(f.file.Slice(between)) == "," {
		m.WithFix("give each index brackets of its own", certain, replace(between, "]["))
	}
}
