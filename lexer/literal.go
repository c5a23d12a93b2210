package lexer

// A Literal is the value of a number, character or string. Kind says which of
// the other fields holds it; a character's is Int.
type Literal struct {
	Kind   Kind
	Int    int32
	Float  float32
	String string // the bytes, with escapes worked out and without the closing zero
}

// A LiteralCount is one row of the literal table.
type LiteralCount struct {
	Literal
	Uses int
}

// Literal returns the value of t, whose kind must be a literal.
func (s *Scanner) Literal(t Token) Literal {
	if t.Lexeme != 0 {
		return s.literals[s.lexemes.entries[t.Lexeme].literal-1]
	}
	value := int32(0)
	for _, c := range []byte(s.file.Slice(t.Span)) {
		value = value*10 + int32(c-'0')
	}
	return Literal{Kind: IntLiteral, Int: value}
}

// Literals returns the literal table of the whole file: a row for each distinct value,
// in order of first appearance. Few callers want it, so it is made in a pass of its own.
func (s *Scanner) Literals() []LiteralCount {
	var rows []LiteralCount
	rowOf, again := map[Literal]int{}, New(s.file)
	for t := again.Next(); t.Kind != EOF; t = again.Next() {
		if !t.Kind.IsLiteral() {
			continue
		}
		value := again.Literal(t)
		if _, seen := rowOf[value]; !seen {
			rowOf[value], rows = len(rows), append(rows, LiteralCount{Literal: value})
		}
		rows[rowOf[value]].Uses++
	}
	return rows
}

// literalToken enters the text read since start as a spelling of value.
func (s *Scanner) literalToken(start int, value Literal) Token {
	lexeme, entry := s.lexemes.lookup(s.text[start:s.at])
	if entry.literal == 0 {
		s.literals = append(s.literals, value)
		entry.literal = uint32(len(s.literals))
	}
	return Token{Span: span(start, s.at), Lexeme: lexeme, Kind: value.Kind}
}
