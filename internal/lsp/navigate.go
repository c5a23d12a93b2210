package lsp

import (
	"slices"

	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/sema"
	"github.com/munch-lang/munch/source"
)

func (d *document) mentionAt(p *params) mention { return d.program().mentionAt(d.pos(*p.Position)) }

func definition(d *document, p *params) (any, error) {
	m := d.mentionAt(p)
	if m.entity == nil || m.at.End == 0 {
		return nil, nil
	}
	return d.locationOf(m.at), nil
}

func references(d *document, p *params) (any, error) {
	locations := []location{}
	for _, m := range d.program().mentionsOf(d.mentionAt(p).entity) {
		if !m.declares || p.Context.IncludeDeclaration {
			locations = append(locations, d.locationOf(m.span))
		}
	}
	return locations, nil
}

func highlights(d *document, p *params) (any, error) {
	list := []object{}
	for _, m := range d.program().mentionsOf(d.mentionAt(p).entity) {
		kind := highlightRead
		if m.declares || m.writes {
			kind = highlightWrite
		}
		list = append(list, object{"range": d.rangeOf(m.span), "kind": kind})
	}
	return list, nil
}

func prepareRename(d *document, p *params) (any, error) {
	m := d.mentionAt(p)
	if m.entity == nil {
		return nil, nil
	}
	return d.rangeOf(m.span), d.program().whyNotRenamed(m.entity)
}

func cannotRename(format string, args ...any) error {
	return refuse(codeRequestFailed, format, args...)
}

func (p *program) whyNotRenamed(e *entity) error {
	switch {
	case e == nil:
		return cannotRename("there is no declared name here")
	case e.builtin != nil:
		return cannotRename("%s is built in, so it cannot be renamed", wording.Quote(e.name))
	case e.isMacro:
		return cannotRename("%s is a macro, and macros cannot be renamed", wording.Quote(e.name))
	case e.kind == sema.Function && e.name == "main":
		return cannotRename("a program starts at `main`, so it cannot be renamed")
	}
	if at, found := p.leftOutMention(e); found {
		return cannotRename("%s is also on line %d, which an `#ifdef` leaves out, so the rename could not be complete",
			wording.Quote(e.name), p.File.Position(at).Line)
	}
	return nil
}

// rename has no rules of its own about clashes. It makes the change in a copy and checks that: every name
// must stand for what it did, and there must be no new error.
func rename(d *document, p *params) (any, error) {
	before, target, newName := d.program(), d.mentionAt(p).entity, wording.Quote(p.NewName)
	if err := before.whyNotRenamed(target); err != nil {
		return nil, err
	}
	scanner := lexer.New(source.New("", []byte(p.NewName)))
	first := scanner.Next()
	if first.Kind != lexer.Name || scanner.Text(first) != p.NewName || len(scanner.Diagnostics()) > 0 {
		return nil, cannotRename("%s is not a name that a program can declare", newName)
	}
	var edits []source.Edit
	for _, m := range before.mentionsOf(target) {
		edits = append(edits, source.Edit{Span: m.span, Text: p.NewName})
	}
	for key, m := range before.declared {
		key.name = p.NewName
		if other, taken := before.declared[key]; taken && m.entity == target && other.entity != target {
			line := d.file.Position(other.at.Start).Line
			return nil, cannotRename("%s is already declared in this scope, on line %d", newName, line)
		}
	}
	after := newProgram(source.New(d.uri, d.file.Apply(edits)))
	if !slices.Equal(before.bindings(), after.bindings()) || after.errors() > before.errors() {
		const reason = "a name would be hidden or captured, or a macro uses it for two things"
		return nil, cannotRename("renaming %s to %s would change the program: %s",
			wording.Quote(target.name), newName, reason)
	}
	return d.workspaceEdit(edits), nil
}

// bindings numbers what each name stands for: first the names in the text, then those in the tree,
// which include the names that macros expand to.
func (p *program) bindings() (numbers []int) {
	seen := map[any]int{(*sema.Symbol)(nil): -1}
	add := func(meaning any) {
		if _, isOld := seen[meaning]; !isOld {
			seen[meaning] = len(seen)
		}
		numbers = append(numbers, seen[meaning])
	}
	for _, m := range p.mentions {
		add(m.entity)
	}
	for n := range ast.Preorder(p.Tree) {
		if id, ok := n.(*ast.Ident); ok {
			add(p.Info.SymbolOf(id))
		}
	}
	return numbers
}

func (p *program) errors() (n int) {
	for _, d := range p.Diagnostics {
		if d.Severity == source.Error {
			n++
		}
	}
	return n
}
