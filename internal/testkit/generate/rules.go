package generate

func (g *generator) name() { g.pick(names) }

func (g *generator) typeName() {
	g.rarely(func() { g.emit("const") })
	g.pick(types)
	g.rarely(func() { g.emit("const") })
}

func (g *generator) function() {
	g.typeName()
	g.prototype()
	g.block()
}

func (g *generator) declaration() {
	g.typeName()
	g.repeat(1, 3, ",", func() { g.oneOf(g.variable, g.variable, g.prototype) })
	g.emit(";")
}

func (g *generator) prototype() {
	g.name()
	g.between("(", func() { g.repeat(0, 2, ",", g.parameter) }, ")")
}

func (g *generator) parameter() {
	g.typeName()
	g.maybe(g.name)
	g.maybe(g.dimensions)
}

func (g *generator) variable() {
	g.name()
	g.maybe(g.dimensions)
	g.maybe(func() { g.between("=", g.initialiser, "") })
}

func (g *generator) dimensions() {
	g.repeat(1, 2, "", func() { g.between("[", func() { g.maybe(g.assignment) }, "]") })
}

func (g *generator) initialiser() {
	g.oneOf(g.assignment, g.assignment, func() { g.emit("{ }") }, func() {
		g.emit("{")
		g.repeat(1, 3, ",", g.initialiser)
		g.maybe(func() { g.emit(",") })
		g.emit("}")
	})
}

func (g *generator) block() {
	g.emit("{")
	g.repeat(0, 4, "", func() { g.oneOf(g.statement, g.statement, g.statement, g.declaration) })
	g.rarely(g.function)
	g.emit("}")
}

func (g *generator) statement() {
	g.oneOf(
		func() { g.between("", g.optionalExpression, ";") },
		func() { g.controlled("if") },
		func() { g.controlled("if"); g.between("else", g.statement, "") },
		g.block,
		func() { g.controlled("while") },
		func() { g.controlled("switch") },
		func() { g.between("do", g.statement, "while"); g.between("(", g.expression, ") ;") },
		g.forStatement,
		func() { g.label(); g.between(":", g.statement, "") },
		func() { g.between("return", g.optionalExpression, ";") },
		func() { g.between("goto", g.name, ";") },
		func() { g.pick("break continue"); g.emit(";") },
	)
}

func (g *generator) controlled(keyword string) {
	g.between(keyword+" (", g.expression, ")")
	g.statement()
}

func (g *generator) forStatement() {
	g.emit("for (")
	g.oneOf(g.optionalExpression, func() { g.typeName(); g.repeat(1, 2, ",", g.variable) })
	g.between(";", g.optionalExpression, ";")
	g.between("", g.optionalExpression, ")")
	g.statement()
}

func (g *generator) label() {
	g.oneOf(g.name, func() { g.emit("default") }, func() {
		g.between("case", g.operand, "")
		g.maybe(func() { g.pick("** * + << < == & ^ | && ||"); g.operand() })
		g.rarely(func() { g.between("?", g.expression, ":"); g.operand() })
	})
}

func (g *generator) optionalExpression() { g.maybe(g.expression) }

func (g *generator) expression() {
	g.assignment()
	g.rarely(func() { g.between(",", g.expression, "") })
}

func (g *generator) assignment() {
	g.operand()
	g.repeat(0, 3, "", func() {
		infix := func() { g.pick(Infix) }
		g.oneOf(infix, infix, infix, infix, func() { g.between("?", g.expression, ":") })
		g.operand()
	})
}

func (g *generator) operand() {
	g.rarely(func() {
		g.repeat(1, 2, "", func() { g.oneOf(func() { g.pick(Prefix) }, func() { g.between("(", g.typeName, ")") }) })
	})
	g.primary()
	g.rarely(func() {
		g.repeat(1, 2, "", func() { g.oneOf(func() { g.pick("++ --") }, func() { g.between("[", g.expression, "]") }) })
	})
}

func (g *generator) primary() {
	literal := func() { g.pick(literals) }
	g.oneOf(
		g.name, g.name, g.name, literal, literal, literal,
		func() { g.repeat(1, 2, "", func() { g.pick(texts) }) },
		func() { g.between("(", g.expression, ")") },
		func() { g.name(); g.between("(", func() { g.repeat(0, 2, ",", g.assignment) }, ")") },
	)
}
