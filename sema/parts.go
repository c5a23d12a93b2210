package sema

import (
	"reflect"

	"github.com/munch-lang/munch/ast"
)

// DeclInParts is Decl for a long function or table that comes in parts. The first part is the declaration,
// cut short after a statement of its body, or after an item of its last initialiser. Next returns each later
// part, and then nil. A later part has the same form, under any name: its body, or its first initialiser, goes on
// with the one before. Only the latest part need still be valid. The result is always true.
//
// Deprecated: It copies the parts and joins them, so it saves nothing. Use [Checker.Decl].
func (c *Checker) DeclInParts(first ast.Decl, next func() ast.Decl) bool {
	var last ast.ID
	whole := numberedCopy(first, &last)
	for part := next(); part != nil; part = next() {
		switch part := numberedCopy(part, &last).(type) {
		case *ast.Function:
			f := whole.(*ast.Function)
			f.Body.Stmts, f.Body.End, f.End = append(f.Body.Stmts, part.Body.Stmts...), part.Body.End, part.End
		case *ast.Declaration:
			d := whole.(*ast.Declaration)
			list := d.Declarators[len(d.Declarators)-1].(*ast.Variable).Init.(*ast.InitList)
			more := part.Declarators[0].(*ast.Variable).Init.(*ast.InitList)
			list.Items, list.End = append(list.Items, more.Items...), more.End
			d.Declarators, d.End = append(d.Declarators, part.Declarators[1:]...), part.End
		}
	}
	c.core.keepOnly(0, last)
	c.runPasses(whole)
	return true
}

// numberedCopy returns a copy of decl in memory of its own. Its nodes get the numbers after last.
func numberedCopy(decl ast.Decl, last *ast.ID) ast.Decl {
	var detach func(v reflect.Value) // makes v point to copies
	detach = func(v reflect.Value) {
		switch kind := v.Kind(); {
		case v.Type() == reflect.TypeFor[ast.ID]():
			*last++
			v.SetUint(uint64(*last))
		case kind == reflect.Struct:
			for i := range v.NumField() {
				detach(v.Field(i))
			}
		case kind == reflect.Slice:
			v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
			for i := range v.Len() {
				detach(v.Index(i))
			}
		case (kind == reflect.Pointer || kind == reflect.Interface) && !v.IsNil():
			node := reflect.Indirect(v.Elem())
			v.Set(reflect.New(node.Type()))
			reflect.Indirect(v.Elem()).Set(node)
			detach(reflect.Indirect(v.Elem()))
		}
	}
	detach(reflect.ValueOf(&decl).Elem())
	return decl
}
