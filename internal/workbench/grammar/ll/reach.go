package ll

import "github.com/munch-lang/munch/internal/workbench/grammar"

// Settings returns, for each conflict, where its non-terminal stands after a shortest input that reaches the
// conflict. That is nil if no input does.
func (t *Table) Settings() []*grammar.Setting {
	settings := make([]*grammar.Setting, len(t.Conflicts))
	found := map[grammar.Symbol]map[grammar.Symbol]*grammar.Setting{} // by follower, then by non-terminal
	for i, c := range t.Conflicts {
		// A terminal that can begin the non-terminal leads to it in any setting.
		// One that is only in its FOLLOW set needs a setting in which it does follow.
		follower := c.Terminal
		if t.Sets.First[c.Nonterminal].Has(c.Terminal) {
			follower = grammar.None
		}
		if found[follower] == nil {
			found[follower] = map[grammar.Symbol]*grammar.Setting{}
			for _, s := range t.Grammar.Settings(follower, true) {
				if s.IsFollowed || follower == grammar.None {
					found[follower][s.Symbol] = s
				}
			}
		}
		settings[i] = found[follower][c.Nonterminal]
	}
	return settings
}
