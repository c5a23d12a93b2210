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
	return s.literals[s.lexemes.entries[t.Lexeme].literal-1]
}

// Literals returns the literal table for the tokens read so far: a row for each
// distinct value, in order of first appearance.
func (s *Scanner) Literals() []LiteralCount {
	var rows []LiteralCount
	rowOf := map[Literal]int{}
	for i, uses := range s.literalUses {
		value := s.literals[i]
		if row, seen := rowOf[value]; seen {
			rows[row].Uses += uses
		} else if uses > 0 {
			rowOf[value] = len(rows)
			rows = append(rows, LiteralCount{value, uses})
		}
	}
	return rows
}

// literalToken enters the text read since start as a spelling of value.
func (s *Scanner) literalToken(start int, value Literal) Token {
	lexeme, entry := s.lexemes.lookup(s.text[start:s.at])
	if entry.literal == 0 {
		s.literals, s.literalUses = append(s.literals, value), append(s.literalUses, 0)
		entry.literal = uint32(len(s.literals))
	}
	return Token{Span: span(start, s.at), Lexeme: lexeme, Kind: value.Kind}
}

func (s *Scanner) countUse(t Token) {
	if t.Kind.IsLiteral() {
		s.literalUses[s.lexemes.entries[t.Lexeme].literal-1]++
	}
}
