package examples

import _ "embed" // for the directive

// TokenRules is a scanner's rules, for munch regex.
//
//go:embed tokens.rules
var TokenRules string
