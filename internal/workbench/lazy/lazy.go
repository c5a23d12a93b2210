// Package lazy puts off work that would otherwise be done at each start of the program.
package lazy

import (
	"regexp"
	"sync"
)

var compiled sync.Map

// Compile compiles a pattern on its first use, and remembers the result.
func Compile(pattern string) *regexp.Regexp {
	r, ok := compiled.Load(pattern)
	if !ok {
		r, _ = compiled.LoadOrStore(pattern, regexp.MustCompile(pattern))
	}
	return r.(*regexp.Regexp)
}

// Regexp returns a function that calls [Compile], so that a pattern can have a name.
func Regexp(pattern string) func() *regexp.Regexp {
	return func() *regexp.Regexp { return Compile(pattern) }
}
