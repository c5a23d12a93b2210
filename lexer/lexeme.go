package lexer

// A Lexeme stands for the spelling of a name, keyword or literal. One scanner
// gives equal spellings the same small number, so later stages compare names as
// numbers and use them as indexes. Zero stands for none.
type Lexeme uint32

type lexemeEntry struct {
	text    string
	macro   *macro // what the name is defined as, if anything
	literal uint32 // for a literal, one more than its index in the literal table
	kind    Kind
}

// A lexemeTable interns spellings.
type lexemeTable struct {
	entries []lexemeEntry
	byText  map[string]Lexeme
	recent  [256]Lexeme // a cache before the map, since a text uses the same few words again and again
}

func newLexemeTable() lexemeTable {
	t := lexemeTable{entries: make([]lexemeEntry, 1, 64), byText: make(map[string]Lexeme, 64)}
	for keyword := Break; keyword <= While; keyword++ {
		_, entry := t.lookup(keyword.String())
		entry.kind = keyword
	}
	return t
}

// lookup finds text, which is not empty, or enters it as a name. The entry is valid until the next call.
func (t *lexemeTable) lookup(text string) (Lexeme, *lexemeEntry) {
	recent := &t.recent[text[0]*31+text[len(text)-1]*7+byte(len(text))]
	if t.entries[*recent].text != text {
		if *recent = t.byText[text]; *recent == 0 {
			*recent = Lexeme(len(t.entries))
			t.byText[text], t.entries = *recent, append(t.entries, lexemeEntry{text: text, kind: Name})
		}
	}
	return *recent, &t.entries[*recent]
}
