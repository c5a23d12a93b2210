package advice

import "testing"

func TestEachAskerGetsItsOwnWords(t *testing.T) {
	m := Say("%s is a terminal", "%v").Then("; or use %v", Setting{"notation", "ebnf"}).Then(", or %v", Setting{Name: "tabs"})
	menu := func(s Setting) string { return map[string]string{"notation": "the menu"}[s.Name] }
	for want, controls := range map[string]Controls{
		"%v is a terminal; or use --notation ebnf, or --tabs": Flags,
		"%v is a terminal; or use the menu":                   menu,
		"%v is a terminal":                                    nil,
	} {
		if got := m.Words(controls); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
