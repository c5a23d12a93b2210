package lsp

import (
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/render/units"
	"github.com/munch-lang/munch/sema"
)

// A client is what the editor has said that it understands, under the protocol's names. It is sent nothing else.
type client struct {
	General      struct{ PositionEncodings []units.Encoding }
	Workspace    struct{ SemanticTokens struct{ RefreshSupport bool } }
	TextDocument struct {
		Hover              struct{ ContentFormat []string }
		PublishDiagnostics struct{ RelatedInformation bool }
		Rename             struct{ PrepareSupport bool }
		Completion         struct{ CompletionItemKind kinds }
		SemanticTokens     struct{ TokenTypes, TokenModifiers []string }
		CodeAction         struct {
			CodeActionLiteralSupport *struct{}
			IsPreferredSupport       bool
		}
		DocumentSymbol struct {
			HierarchicalDocumentSymbolSupport bool
			SymbolKind                        kinds
		}
		SignatureHelp struct {
			SignatureInformation struct {
				ParameterInformation struct{ LabelOffsetSupport bool }
			}
		}
	}

	encoding              units.Encoding // what the columns of a position count
	colours, modifierBits []string       // the legend of the semantic tokens
}

// kinds lists the kinds of symbol or of completion that an editor has icons for.
type kinds struct{ ValueSet []int }

// or returns a kind that came late to the protocol if the editor has it, and else one that all editors have.
func (k kinds) or(late, early int) int {
	if slices.Contains(k.ValueSet, late) {
		return late
	}
	return early
}

// iconsOf returns the kind of an entity as a completion, and as a symbol in the outline.
func (c *client) iconsOf(e *entity) (completion, symbol int) {
	switch {
	case e.kind == sema.Function:
		return completeFunction, symbolFunction
	case e.kind == sema.Label:
		return completeText, c.TextDocument.DocumentSymbol.SymbolKind.or(symbolKey, symbolConstant)
	case e.isConstant():
		return c.TextDocument.Completion.CompletionItemKind.or(completeConstant, completeVariable), symbolConstant
	}
	return completeVariable, symbolVariable
}

// agree settles what the editor leaves to the server, and returns the server's capabilities.
func (c *client) agree(isForeign bool) object {
	c.encoding = units.UTF16
	for _, offered := range slices.Backward(c.General.PositionEncodings) { // the first is preferred
		if offered == units.UTF8 || offered == units.UTF16 || offered == units.UTF32 {
			c.encoding = offered
		}
	}
	known := func(theirs []string, ours ...string) []string {
		return slices.DeleteFunc(ours, func(name string) bool {
			return theirs != nil && !slices.Contains(theirs, name)
		})
	}
	c.colours = known(c.TextDocument.SemanticTokens.TokenTypes, "keyword", "type", "operator", "number", "string",
		"comment", "macro", "variable", "parameter", "function", "label")
	c.modifierBits = known(c.TextDocument.SemanticTokens.TokenModifiers, "declaration", "readonly", "defaultLibrary")

	offer := object{
		"positionEncoding":   c.encoding,
		"textDocumentSync":   object{"openClose": true, "change": incrementalSync},
		"completionProvider": object{},
		"semanticTokensProvider": object{
			"full": true, "legend": object{"tokenTypes": c.colours, "tokenModifiers": c.modifierBits},
		},
	}
	if c.TextDocument.CodeAction.CodeActionLiteralSupport != nil {
		offer["codeActionProvider"] = object{"codeActionKinds": []string{quickFix, fixAll}}
	}
	if isForeign {
		offer["foldingRangeProvider"] = true
		return offer
	}
	const plain = "hover definition references documentHighlight rename documentSymbol selectionRange"
	for name := range strings.FieldsSeq(plain) {
		offer[name+"Provider"] = true
	}
	offer["signatureHelpProvider"] = object{"triggerCharacters": []string{"(", ","}}
	if c.TextDocument.Rename.PrepareSupport {
		offer["renameProvider"] = object{"prepareProvider": true}
	}
	return offer
}
