package lexer

import "slices"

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

// A lexemeTable interns spellings. It is a hash table with open addressing. A Go
// map would hash each name again, after the scanner has just read its bytes,
// and that makes check about a tenth slower on a large file.
type lexemeTable struct {
	entries []lexemeEntry
	slots   []slot // a power of two of them, at most half in use
}

type slot struct {
	hash   uint32
	lexeme Lexeme
}

func newLexemeTable() lexemeTable {
	t := lexemeTable{entries: make([]lexemeEntry, 1, 64), slots: make([]slot, 256)}
	for keyword := Break; keyword <= While; keyword++ {
		_, entry := t.lookup(keyword.String())
		entry.kind = keyword
	}
	return t
}

// mix adds one byte to a hash, as FNV-1a does.
func mix(hash uint32, c byte) uint32 { return (hash ^ uint32(c)) * 16777619 }

// lookup is intern for a caller that has no hash yet.
func (t *lexemeTable) lookup(text string) (Lexeme, *lexemeEntry) {
	hash := uint32(0)
	for i := range len(text) {
		hash = mix(hash, text[i])
	}
	return t.intern(text, hash)
}

// intern finds text, or enters it as a name. The entry is valid until the next call.
func (t *lexemeTable) intern(text string, hash uint32) (Lexeme, *lexemeEntry) {
	hash ^= hash >> 15
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		switch slot := t.slots[i]; {
		case slot.lexeme == 0:
			return t.add(text, hash, i)
		case slot.hash == hash && t.entries[slot.lexeme].text == text:
			return slot.lexeme, &t.entries[slot.lexeme]
		}
	}
}

func (t *lexemeTable) add(text string, hash, free uint32) (Lexeme, *lexemeEntry) {
	lexeme := Lexeme(len(t.entries))
	if len(t.entries) == cap(t.entries) {
		t.entries = slices.Grow(t.entries, 3*len(t.entries))
	}
	t.entries = append(t.entries, lexemeEntry{text: text, kind: Name})
	t.slots[free] = slot{hash, lexeme}
	if 2*len(t.entries) > len(t.slots) {
		t.grow()
	}
	return lexeme, &t.entries[lexeme]
}

func (t *lexemeTable) grow() {
	old := t.slots
	t.slots = make([]slot, 4*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot.lexeme != 0 {
			i := slot.hash & mask
			for t.slots[i].lexeme != 0 {
				i = (i + 1) & mask
			}
			t.slots[i] = slot
		}
	}
}
