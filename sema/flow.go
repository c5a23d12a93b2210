package sema

import (
	"github.com/munch-lang/munch/ast"
	"github.com/munch-lang/munch/lexer"
	"github.com/munch-lang/munch/source"
)

// The flowPass walks a function in the order in which it runs, and builds its flow graph (graph.go). On the way it
// warns of unreachable code, and lists where variables are read and set, for unset.go.
type flowPass struct {
	*findings
	flowGraph
	watchList

	breakTo, continueTo block // zero outside any loop
	inSwitch            switchFlow

	solutions [2][]facts      // memory that serves again for the next function
	neverRuns map[ast.ID]bool // the expressions that are not live
	openEnds  []openEnd
}

type switchFlow struct {
	dispatch   block // zero outside any switch
	declared   int   // how many variables were in scope at its start
	hasDefault bool
}

// An openEnd is the closing brace of a function that should return a value, where control can come to that.
type openEnd struct {
	function *Symbol
	at       source.Span
}

func (f *flowPass) topLevel(n ast.Node) {
	f.restart()
	f.leaveScope(0)
	f.watched, f.events, f.guard, f.neverRuns = f.watched[:0], f.events[:0], 0, nil
	for is[*ast.Bad](n) {
		n = n.(*ast.Bad).Guess
	}
	switch n := n.(type) {
	case *ast.Function:
		f.walkStmts(n.Body.Stmts)
		if s := f.SymbolOf(n.Name); s != nil && s.Span == n.Name.Span() && s.Name != "main" &&
			s.Type.Result != voidType && f.isLive() && !f.hasErrors {
			f.openEnds = append(f.openEnds, openEnd{s, source.Span{Start: n.Body.End - 1, End: n.Body.End}})
		}
	case *ast.Script:
		f.walkStmts(n.Stmts)
		f.walkExpr(n.Result)
	case ast.Stmt:
		f.walkStmt(n)
	}
	f.warnEarlyReads()
}

// warnMissingReturns waits for the end of the file. It spares a function that is called only for its effect.
func (f *flowPass) warnMissingReturns() {
	for _, end := range f.openEnds {
		if s := end.function; s.calls.valueUsed || s.calls.first.End == 0 {
			f.warnf(end.at, "missing-return", "%s can reach its end without returning a value", s).
				label("it then gives 0").note(s.Span, "it is declared to return %s", s.Type.Result)
		}
	}
}

func (f *flowPass) walkStmts(list []ast.Stmt) {
	var previous ast.Stmt
	for _, s := range list {
		if f.reach[f.here] == unreachable {
			f.warnUnreachable(withoutLabels(previous), s)
		}
		f.walkStmt(s)
		previous = s
	}
}

// warnUnreachable is called for a statement that control cannot come to from the one before it.
func (f *flowPass) warnUnreachable(last, s ast.Stmt) {
	isJump := is[*ast.Return](last) || is[*ast.Break](last) || is[*ast.Continue](last) || is[*ast.Goto](last)
	switch s := s.(type) {
	case *ast.Case, *ast.Labeled, *ast.Block, *ast.Empty, *ast.Break:
		return // a break after a return is a habit, not a mistake
	case *ast.Return:
		if !isJump {
			return // a last return is often there only to be safe
		}
	case *ast.Declaration:
		if v, ok := s.Declarators[0].(*ast.Variable); !ok || v.Init == nil {
			return
		}
	}
	if m := f.holdf(s.Span(), "unreachable-code", "this code can never run"); isJump {
		m.note(last.Span(), "nothing gets past this")
	}
	f.here = f.newBlock(switchedOff) // one warning is enough
}

func withoutLabels(s ast.Stmt) ast.Stmt {
	switch s := s.(type) {
	case *ast.Case:
		return withoutLabels(s.Body)
	case *ast.Labeled:
		return withoutLabels(s.Body)
	}
	return s
}

// walkStmt extends the graph by a statement, which may be nil.
func (f *flowPass) walkStmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.ExprStmt:
		f.walkExpr(s.X)
	case *ast.Empty, *ast.Function: // a function inside another is an error
	case *ast.Declaration:
		for _, declarator := range s.Declarators {
			if v, ok := declarator.(*ast.Variable); ok {
				f.declare(v)
			}
		}
	case *ast.Block:
		outer := len(f.inScope)
		f.walkStmts(s.Stmts)
		f.leaveScope(outer)
	case *ast.If:
		f.either(s.Cond, func() { f.walkStmt(s.Then) }, func() { f.walkStmt(s.Else) })
	case *ast.While:
		f.loop(s.Cond, nil, s.Body)
	case *ast.DoWhile:
		top, test, exit := f.follow(f.here), f.newBlock(unreachable), f.newBlock(unreachable)
		f.loopBody(s.Body, top, test, exit)
		f.here = test
		f.link(f.loopTest(s.Cond, exit), top)
		f.here = exit
	case *ast.For:
		outer := len(f.inScope)
		f.walkStmt(s.Init)
		f.loop(s.Cond, s.Post, s.Body)
		f.leaveScope(outer)
	case *ast.Switch:
		f.switchStmt(s)
	case *ast.Case:
		if sw := &f.inSwitch; sw.dispatch != 0 {
			f.walkExpr(s.Value)
			sw.hasDefault = sw.hasDefault || s.Value == nil
			if f.enter(f.join(f.here, sw.dispatch)); len(f.inScope) > sw.declared {
				f.watchSkippable()
			}
		}
		f.walkStmt(s.Body)
	case *ast.Labeled:
		f.here = f.link(f.here, f.labelBlock(s.Label))
		f.watchSkippable()
		f.walkStmt(s.Body)
	case *ast.Goto:
		f.jump(f.labelBlock(s.Label))
	case *ast.Break:
		f.jump(f.breakTo)
	case *ast.Continue:
		f.jump(f.continueTo)
	case *ast.Return:
		f.walkExpr(s.X)
		f.stop()
	case *ast.Bad:
		f.walkStmt(s.Guess)
		f.here = f.newBlock(live) // the broken statement may not have been a jump
	}
}

func (f *flowPass) labelBlock(id *ast.Ident) block {
	label := &f.SymbolOf(id).flow
	if label.block == 0 {
		label.block = f.newBlock(live) // a goto further down may reach it
	}
	return label.block
}

// either is for an if or a ?:, whose two ways part at the condition and then meet again.
func (f *flowPass) either(cond ast.Expr, then, otherwise func()) {
	whenTrue, whenFalse := f.branch(cond)
	guard := f.enter(whenTrue)
	then()
	afterThen := f.here
	f.enter(whenFalse)
	otherwise()
	f.here, f.guard = f.join(afterThen, f.here), guard
}

// loop is for a while or a for statement. Both cond and post may be nil.
func (f *flowPass) loop(cond, post ast.Expr, body ast.Stmt) {
	// A loop that surely runs is entered at its body, so that what it sets is set after it.
	surelyRuns := len(f.watched) > 0 && cond != nil && f.firstValue(cond).isTrue()
	before, test, exit := f.here, f.newBlock(f.reach[f.here]), f.newBlock(unreachable)
	f.here = test
	enter := f.loopTest(cond, exit)

	step := f.newBlock(f.reach[enter])
	f.here = step
	f.walkExpr(post)
	f.link(f.here, test)

	top := f.follow(enter)
	if surelyRuns {
		f.link(before, top)
	} else {
		f.link(before, test)
	}
	f.loopBody(body, top, step, exit)
	f.here = exit
}

// loopTest links a failed test to exit, and returns where a passed one leads. The test of while (1) never
// fails, and gets no link: the code after it is unreachable, not just switched off.
func (f *flowPass) loopTest(cond ast.Expr, exit block) block {
	if cond == nil {
		return f.here
	}
	again, done := f.branch(cond)
	if f.reach[done] == live || !f.isLive() {
		f.link(done, exit)
	}
	return again
}

func (f *flowPass) loopBody(body ast.Stmt, top, next, exit block) {
	breakTo, continueTo := f.breakTo, f.continueTo
	f.here, f.breakTo, f.continueTo = top, exit, next
	f.walkStmt(body)
	f.link(f.here, next)
	f.breakTo, f.continueTo = breakTo, continueTo
}

func (f *flowPass) switchStmt(s *ast.Switch) {
	f.walkExpr(s.Tag)
	breakTo, outer, guard, exit := f.breakTo, f.inSwitch, f.guard, f.newBlock(unreachable)
	f.breakTo, f.inSwitch = exit, switchFlow{dispatch: f.here, declared: len(f.inScope)}
	f.stop()
	f.walkStmt(s.Body)
	if !f.inSwitch.hasDefault {
		f.link(f.inSwitch.dispatch, exit)
	}
	f.here, f.breakTo, f.inSwitch, f.guard = f.link(f.here, exit), breakTo, outer, guard
}

// walkExpr extends the graph by an expression, which may be nil.
func (f *flowPass) walkExpr(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Ident:
		if len(f.watched) > 0 || f.initializing != nil { // if not, no read can be too early
			f.read(e)
		}
		return
	case nil, *ast.IntLit, *ast.CharLit, *ast.FloatLit, *ast.StringLit, *ast.Bad:
		return
	case *ast.Paren:
		f.walkExpr(e.X)
	case *ast.Cast:
		f.walkExpr(e.X)
	case *ast.Unary:
		if f.walkExpr(e.X); e.Op == lexer.Increment || e.Op == lexer.Decrement {
			f.write(e.X, Value{})
		}
	case *ast.Postfix:
		f.walkExpr(e.X)
		f.write(e.X, Value{})
	case *ast.Binary:
		if e.Op == lexer.AndAnd || e.Op == lexer.OrOr {
			f.here = f.join(f.branch(e))
		} else {
			f.walkExpr(e.X)
			f.walkExpr(e.Y)
		}
	case *ast.Assign:
		var value Value
		if e.Op == lexer.Assign {
			f.place(e.X)
			value = f.ValueOf(e.Y)
		} else {
			f.walkExpr(e.X)
		}
		f.walkExpr(e.Y)
		f.write(e.X, value)
	case *ast.Conditional:
		f.either(e.Cond, func() { f.walkExpr(e.Then) }, func() { f.walkExpr(e.Else) })
	case *ast.Call:
		f.call(e)
	case *ast.Index:
		f.walkExpr(e.X)
		f.walkExpr(e.Index)
	case *ast.InitList:
		eachItem(e, f.walkExpr)
	}
	if !f.isLive() {
		if f.neverRuns == nil {
			f.neverRuns = map[ast.ID]bool{}
		}
		f.neverRuns[e.Number()] = true
	}
}

// place is for an expression that is only stored into. Its indexes are read, but a plain variable is not.
func (f *flowPass) place(e ast.Expr) {
	if !is[*ast.Ident](ast.Unparen(e)) {
		f.walkExpr(e)
	}
}

func (f *flowPass) call(e *ast.Call) {
	setsArguments := f.callsBuiltin(e, "scanf")
	for _, arg := range e.Args {
		if setsArguments {
			f.place(withoutAmpersand(arg))
			f.write(withoutAmpersand(arg), Value{})
		} else {
			f.walkExpr(arg)
		}
	}
	if f.callsBuiltin(e, "exit") {
		f.stop()
	}
}

// branch is for an expression that is tested, and returns the blocks that it leads to. It follows && || and !,
// so that where a && (x = 1) is true, x is known to have a value.
func (f *flowPass) branch(e ast.Expr) (whenTrue, whenFalse block) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Unary:
		if e.Op == lexer.Not {
			whenFalse, whenTrue = f.branch(e.X)
			return whenTrue, whenFalse
		}
	case *ast.Binary:
		switch e.Op {
		case lexer.AndAnd:
			passed, failed := f.branch(e.X)
			whenTrue, whenFalse = f.branchIn(passed, e.Y)
			return whenTrue, f.join(failed, whenFalse)
		case lexer.OrOr:
			passed, failed := f.branch(e.X)
			whenTrue, whenFalse = f.branchIn(failed, e.Y)
			return f.join(passed, whenTrue), whenFalse
		}
	}
	f.walkExpr(e)
	return f.fork(f.ValueOf(e))
}

// branchIn is for the right side of && or ||, which runs in block b.
func (f *flowPass) branchIn(b block, e ast.Expr) (whenTrue, whenFalse block) {
	guard := f.enter(b)
	whenTrue, whenFalse = f.branch(e)
	f.guard = guard
	return whenTrue, whenFalse
}
