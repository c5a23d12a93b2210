// Package shape turns a parse tree into a syntax tree, with no annotation in the grammar.
//
// [New] works out a [Plan] once, from the grammar: a [Step] for each symbol of each rule. [Plan.Tree] follows
// it over a parse tree, and the generator of front ends writes the same steps out as code.
//
// While a rule is parsed there is a node in hand, which gathers children and may get a name. At the end it is
// closed. A node with a name stays. One without is nothing if it has no children, and is its child if it has
// one. Otherwise it is named by its label or its rule.
//
//	class.go    tells keywords, signs, brackets and separators from operands
//	plan.go     reads brackets and names off each alternative
//	list.go     finds the lists, by recursion or by a loop
//	operator.go finds the operators, also those in loops and in tails such as E'
//	alike.go    keeps the tokens without which two alternatives would give one tree
//	build.go    the node in hand
//	tree.go     follows the plan over a parse tree
package shape

import (
	"github.com/munch-lang/munch/internal/language/lexicon"
	"github.com/munch-lang/munch/internal/language/rules"
	"github.com/munch-lang/munch/internal/workbench/grammar"
)

// A Plan is the rules of a grammar, with a step for each atom and for each mark (an empty sequence).
type Plan struct {
	*rules.Set
	Steps map[*rules.Expr]Step

	// Lists are the alternatives that make a list. A Spread takes their children even if they have a label.
	Lists map[*rules.Alternative]bool

	terminals []lexicon.Terminal
	network   rules.Network
	starts    map[grammar.Symbol]int32
	ends      map[int32]*rules.Alternative
}

// A Step says what a symbol does to the node in hand.
//
// Drop, Name, Operator, Hold and Suffix are for a token. They are also for a rule that gives one token or
// none, such as addop; if it gives none they do nothing.
type Step struct {
	Use Use

	// Keeps makes a token a child after its Use, unless it has become the name.
	// For the Child of a rule, it keeps a node that would be nothing.
	Keeps bool

	IsPostfix bool // the name that an Operator gives starts with "post", since it can be a prefix too
}

// A Use is a kind of step.
type Use uint8

// The uses.
const (
	// Drop leaves the token out.
	Drop Use = iota
	// Child adds the token, or what the rule's own node is when it is closed.
	Child
	// Spread is Child for a list. If the rule's node has no name and is not held, and its alternative has no
	// label or is one of Lists, its children are added in its place.
	Spread
	// Inline lets the rule go on with the caller's node, as E' does.
	Inline
	// Name makes the token the node's name, if it has none yet.
	Name
	// Operator makes the token the name. First, a node with a name and no children (as in - - x) opens another
	// inside it, which is closed with it. Any other node that has a name or is held is closed, and becomes the
	// first child of a new one.
	Operator
	// Hold keeps the node, however few its children are. Brackets do that.
	Hold
	// Suffix is Hold for f(x)(y). First, a node that has a name or is held becomes the first child of a new one.
	Suffix
	// Open is a mark that starts a node inside the one in hand, for one item of a list or one operand.
	Open
	// Close is the mark that ends it. It is added as by Spread, and if it is only held it takes the rule's name.
	Close
)
