package repair

import (
	"cmp"
	"strings"

	"github.com/munch-lang/munch/internal/message/wording"
	"github.com/munch-lang/munch/internal/syntax"
	"github.com/munch-lang/munch/lexer"
)

// slip looks for a mistake that people often make. Each function here knows one,
// and its repair counts only if a trial confirms it.
func (r *Repairer) slip(u Unit) *edit {
	for _, guess := range [...]func(*Repairer, Unit) *edit{
		(*Repairer).keywordAsName,
		(*Repairer).wordForOperator,
		(*Repairer).garbledOperator,
		(*Repairer).elif,
		(*Repairer).misspeltKeyword,
		(*Repairer).unknownType,
		(*Repairer).bareCondition,
		(*Repairer).commasInFor,
		(*Repairer).longFor,
		(*Repairer).untypedParameter,
		(*Repairer).missingEquals,
		(*Repairer).bracketsBeforeName,
		(*Repairer).commaInDimension,
		(*Repairer).listInBrackets,
		(*Repairer).noParameters,
		(*Repairer).missingBody,
		(*Repairer).semicolonBeforeBody,
		(*Repairer).statementOutsideFunction,
	} {
		if e := guess(r, u); e != nil && (e.onlyDiagnosis || r.isConfirmed(u, e)) {
			return e
		}
	}
	return nil
}

// isConfirmed reports whether e parses to the end of its line or statement. For a
// slip that is apt to come several times in one line, any progress will do.
func (r *Repairer) isConfirmed(u Unit, e *edit) bool {
	last := max(r.Failure.At, e.to)
	e.reach = r.reach(u, e, last+syntax.LookAhead)
	if e.reach == allTheWay || r.hasEnd(r.Failure.At, min(e.reach, last+syntax.LookAhead)) {
		return true
	}
	if e.recursInList {
		return e.reach > max(last, e.to+1)
	}
	return (e.IsRepeat || e.oftenRecurs) && e.reach > last
}

// keywordAsName: int default = 1;
func (r *Repairer) keywordAsName(u Unit) *edit {
	at := r.Failure.At
	for i := at; i >= max(u.Start, at-2); i-- {
		t := r.Tokens[i]
		isWanted := r.First.TypeName.Has(r.Kind(i-1)) || r.Failure.Expected == syntax.AName
		isDeclared := i == at && isWanted && !r.StartsLine(i)
		if t.Kind.IsKeyword() && (isDeclared || r.keywordNames.Has(t.Kind)) {
			e := r.replace(i, 1, lexer.Name)
			e.errorf(t.Span, "keyword-as-name", "%s is a keyword, so it cannot be a name", r.Describe(t))
			r.offer(e, "choose another name", t.Kind.String()+"_", false)
			e.IsRepeat = !isDeclared
			if isDeclared {
				e.Names = append(e.Names, r.UnknownName(i))
			}
			if isDeclared && r.isConfirmed(u, e) {
				r.keywordNames = r.keywordNames.With(t.Kind)
			}
			return e
		}
	}
	return nil
}

var wordOperators = map[string]lexer.Kind{
	"and": lexer.AndAnd, "or": lexer.OrOr, "xor": lexer.Xor, "mod": lexer.Percent, "div": lexer.Slash,
}

// foreignOperators maps the operators of other languages to Munch's.
var foreignOperators = map[string]string{"=<": "<=", "=>": ">=", "<>": "!=", "!==": "!=", "===": "==", ":=": "="}

// wordForOperator: a and b
func (r *Repairer) wordForOperator(u Unit) *edit {
	at := r.Failure.At
	kind := wordOperators[strings.ToLower(r.Word(at))]
	if kind == lexer.EOF && at > u.Start && strings.EqualFold(r.Word(at-1), "not") {
		at, kind = at-1, lexer.Not
	}
	if kind == lexer.EOF {
		return nil
	}
	// Where `not` comes from, it binds more loosely than a comparison.
	return r.wrongOperator(r.replace(at, 1, kind), kind != lexer.Not && kind != lexer.Xor)
}

// garbledOperator: a =< b
func (r *Repairer) garbledOperator(u Unit) *edit {
	for from := max(r.Failure.At-1, u.Start); from <= r.Failure.At; from++ {
		first, second := r.Token(from), r.Token(from+1)
		if !first.Kind.IsOperator() || !second.Kind.IsOperator() {
			continue
		}
		text := first.Kind.String() + second.Kind.String()
		text = cmp.Or(foreignOperators[text], text)
		certain := text != "++" && text != "--" && text != "**"
		for kind := lexer.Comma; kind.IsOperator(); kind++ {
			if kind.String() == text {
				return r.wrongOperator(r.replace(from, 2, kind), certain)
			}
		}
	}
	return nil
}

func (r *Repairer) wrongOperator(e *edit, certain bool) *edit {
	e.oftenRecurs = true
	at, meant := r.SpanOf(e.from, e.to), e.tokens[0]
	e.errorf(at, "wrong-operator", "%s is not an operator; Munch writes %s",
		wording.Quote(r.Scanner.File().Slice(at)), r.Describe(meant))
	r.offer(e, "write "+r.Describe(meant), meant.Kind.String(), certain)
	return e
}

// elif: if (a) {...} elif (b) {...}
func (r *Repairer) elif(u Unit) *edit {
	if word := strings.ToLower(r.Word(u.Start)); word != "elif" && word != "elsif" && word != "elseif" {
		return nil
	}
	e := r.replace(u.Start, 1, lexer.If) // the if before it is finished, so this one stands alone
	e.isGuess, e.onlyDiagnosis = true, r.Kind(u.Start+1) != lexer.LeftParen
	e.errorf(r.Tokens[u.Start].Span, "misspelt-keyword", "Munch has no %s; it writes `else if`", r.Found(u.Start))
	if !e.onlyDiagnosis {
		r.offer(e, "write `else if`", "else if", r.openIf(1) != nil)
	}
	return e
}

// misspeltKeyword: retrun 0;
func (r *Repairer) misspeltKeyword(u Unit) *edit {
	at := r.Failure.At
	if r.StartsNewItem(u.Start, at) && r.Kind(at) != lexer.LeftBrace && r.openIf(1) == nil {
		return nil // more likely a missing semicolon
	}
	for _, i := range [...]int{u.Start, max(at-1, u.Start), at} {
		for kind := lexer.Break; kind.IsKeyword(); kind++ {
			word := r.Word(i)
			isOutOfPlace := kind == lexer.For && r.StartsNewItem(u.Start, at+1) ||
				kind == lexer.Else && (i > u.Start || r.openIf(1) == nil)
			if isOutOfPlace || !wording.Resembles(word, kind.String()) {
				continue
			}
			e := r.replace(i, 1, kind)
			e.isGuess = true // many a name is close to a keyword
			e.errorf(r.Tokens[i].Span, "misspelt-keyword", "%s is not a keyword; did you mean `%s`?",
				wording.Quote(word), kind)
			r.offer(e, "write `"+kind.String()+"`", kind.String(), len(word) > 3 || len(word) == len(kind.String()))
			if kind == lexer.Else {
				e.tokens = nil // as for elif
			}
			if r.isConfirmed(u, e) {
				return e
			}
		}
	}
	return nil
}

// unknownType: string s;
func (r *Repairer) unknownType(u Unit) *edit {
	at := r.Failure.At
	if r.Failure.Expected != syntax.AType && r.Failure.Expected != syntax.ADeclaration {
		at--
	}
	if at < u.Start || r.Word(at) == "" || r.Word(at+1) == "" || r.StartsLine(at+1) ||
		at > u.Start && r.Failure.Expected != syntax.AType && r.Kind(u.Start) != lexer.For {
		return nil
	}
	e := r.replace(at, 1, lexer.Int)
	e.recursInList = true
	e.errorf(r.Tokens[at].Span, "unknown-type", "%s is not a type", r.Describe(r.Tokens[at]))
	e.Diagnostic.Label = "the types are `int`, `float`, `char` and `void`"
	if r.isConfirmed(u, e) {
		e.IsRepeat = r.NoteHabit("type " + r.Word(at))
	}
	return e
}
