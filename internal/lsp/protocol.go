package lsp

// This file has the parts of the protocol that the server uses, under the protocol's own names.
// A test in editors/vscode holds the server's answers to the protocol's definitions.

// An object is a part of a message that is built in one place, and so needs no type.
type object = map[string]any

const (
	codeNotInitialized, codeRequestFailed = -32002, -32803

	incrementalSync = 2

	opened, changed, closed = "textDocument/didOpen", "textDocument/didChange", "textDocument/didClose"

	quickFix, fixAll = "quickfix", "source.fixAll"

	severityError, severityWarning = 1, 2

	highlightRead, highlightWrite = 2, 3

	completeText, completeFunction, completeVariable, completeKeyword, completeConstant = 1, 3, 6, 14, 21

	symbolFunction, symbolVariable, symbolConstant, symbolKey = 12, 13, 14, 20
)

// A position counts from 0.
type position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

type diagnostic struct {
	Range              textRange `json:"range"`
	Severity           int       `json:"severity"`
	Code               string    `json:"code,omitempty"`
	Source             string    `json:"source"`
	Message            string    `json:"message"`
	RelatedInformation []object  `json:"relatedInformation,omitempty"`
}

type documentSymbol struct {
	Name           string           `json:"name"`
	Detail         string           `json:"detail,omitempty"`
	Kind           int              `json:"kind"`
	Range          textRange        `json:"range"`
	SelectionRange textRange        `json:"selectionRange"`
	Children       []documentSymbol `json:"children,omitempty"`
}

type selectionRange struct {
	Range  textRange       `json:"range"`
	Parent *selectionRange `json:"parent,omitempty"`
}

// params has the parameters of all the messages. Each message fills in a few.
type params struct {
	Capabilities client
	TextDocument struct {
		URI, LanguageID, Text string
		Version               int
	}
	ContentChanges []contentChange
	Position       *position
	Positions      []position
	Range          *textRange
	NewName        string
	Context        struct {
		IncludeDeclaration bool
		Only               []string
	}
}

type contentChange struct {
	Range *textRange // nil for the whole text
	Text  string
}

func (p *params) lacks(name string) bool {
	return name == "position" && p.Position == nil || name == "positions" && p.Positions == nil ||
		name == "range" && p.Range == nil
}
