package ltlf

import "slices"

// dynamicWords are in lower case, since flloat takes them in any.
var dynamicWords = map[string]kind{"true": top, "false": bottom, "tt": anywhere, "ff": bottom, "last": last, "end": pastEnd}

// dynamicSigns has LTLf's Boolean connectives, and then the signs that some of those begin with.
var dynamicSigns = append(slices.DeleteFunc(slices.Clone(signs), func(s sign) bool {
	return !slices.Contains([]kind{opening, closing, not, and, or, implies, equivalent, top, bottom}, s.kind)
}), []sign{
	{"<", diamond}, {">", diamondEnd}, {"⟨", diamond}, {"⟩", diamondEnd}, {"[", box}, {"]", boxEnd},
	{"?", test}, {"*", star}, {";", sequence}, {"+", choice},
}...)

// dynamicLevels has the infix operators, from those that bind least. The level of star has the test too.
var dynamicLevels = []kind{choice, sequence, star, equivalent, implies, or, and}

var closers = map[kind]kind{opening: closing, diamond: diamondEnd, box: boxEnd}

// dynamicParser descends through one grammar for paths and formulas, since only what follows
// "(a & b)" tells which it is. Each operator then checks what it was given.
type dynamicParser struct {
	parser
	read, unread []token
	nesting      int
}

func (f *File) parseDynamic(tokens []token) error {
	p := &dynamicParser{parser: parser{File: f, numbers: map[string]int32{}}, read: tokens[:0], unread: tokens}
	root, err := p.level(0)
	switch next := p.unread[0]; {
	case err != nil:
		return err
	case next.kind != end:
		return p.stray(next)
	}
	return p.needFormula(root)
}

func (p *dynamicParser) advance() token {
	next := p.unread[0]
	p.read, p.unread = p.read[:len(p.read)+1], p.unread[1:]
	return next
}

// stray reports a token that follows a whole formula.
func (p *dynamicParser) stray(t token) error {
	if before := p.read[len(p.read)-1]; before.kind == atom && words[p.spelling(before)].unary() || words[p.spelling(t)].binary() {
		return p.errorAt(int(t.from), "this looks like LTLf; in LDLf, F a is <true*>a and G a is [true*](a | end)")
	}
	return p.errorAt(int(t.from), "expected an operator, but found %.40s", p.spelling(t))
}

func (p *dynamicParser) needFormula(index int32) error {
	if n := p.nodes[index]; n.kind >= test {
		return p.errorAt(int(n.start), "expected a formula, but found a path; a path stands in <...> or [...], as in <a;b>tt")
	}
	return nil
}

// needPath allows a propositional formula too, which is one step.
func (p *dynamicParser) needPath(index int32) error {
	if n := p.nodes[index]; n.kind < test && n.temporal {
		return p.errorAt(int(n.start), "a step of a path is a propositional formula; write true for any step, and ?(...) to test this formula")
	}
	return nil
}

// apply adds an operator's node. One with a single operand has it twice.
func (p *dynamicParser) apply(operator token, left, right int32) (int32, error) {
	needLeft, needRight := p.needFormula, p.needFormula
	switch operator.kind {
	case diamond, box:
		needLeft = p.needPath
	case star, sequence, choice:
		needLeft, needRight = p.needPath, p.needPath
	}
	if err := needLeft(left); err != nil {
		return 0, err
	}
	if err := needRight(right); err != nil {
		return 0, err
	}
	n := node{token: operator, left: left, right: right, temporal: operator.kind >= diamond}
	n.start, n.stop = min(operator.from, p.nodes[left].start), max(operator.to, p.nodes[right].stop)
	for _, operand := range []node{p.nodes[left], p.nodes[right]} {
		if operand.kind != n.kind || n.kind != and && n.kind != or {
			operand.depth++
		}
		n.depth, n.temporal = max(n.depth, operand.depth), n.temporal || operand.temporal
	}
	if inner := p.nodes[left]; !p.doubted && !inner.enclosed && inner.kind == n.kind && (n.kind == implies || n.kind == equivalent) {
		p.doubted = true
		p.note(operator.from, "grouping these %s to the left; tools differ on that, so add parentheses", p.spelling(operator))
	}
	if n.depth > maxDepth {
		return 0, p.tooDeep(operator)
	}
	p.nodes = append(p.nodes, n)
	return p.root(), nil
}

func (p *dynamicParser) level(level int) (int32, error) {
	switch {
	case level == len(dynamicLevels):
		return p.operand()
	case dynamicLevels[level] == star:
		return p.repetition(level + 1)
	}
	left, err := p.level(level + 1)
	for err == nil && p.unread[0].kind == dynamicLevels[level] {
		operator, right := p.advance(), int32(0)
		if right, err = p.level(level + 1); err == nil {
			left, err = p.apply(operator, left, right)
		}
	}
	return left, err
}

// repetition reads stars, and a test: flloat writes ?f, and Lydia f?.
func (p *dynamicParser) repetition(formulaLevel int) (int32, error) {
	prefix := p.unread[0]
	if prefix.kind == test {
		p.advance()
	}
	inner, err := p.level(formulaLevel)
	if err == nil && prefix.kind == test {
		inner, err = p.apply(prefix, inner, inner)
	}
	for err == nil && (p.unread[0].kind == star || p.unread[0].kind == test) {
		inner, err = p.apply(p.advance(), inner, inner)
	}
	return inner, err
}

func (p *dynamicParser) operand() (int32, error) {
	t := p.unread[0]
	_, opens := closers[t.kind]
	switch {
	case t.kind.operand() || t.kind == anywhere || t.kind == pastEnd:
		p.nodes = append(p.nodes, node{token: p.advance(), left: p.number(t), start: t.from, stop: t.to, temporal: t.kind >= last})
		return p.root(), nil
	case !opens && t.kind != not:
		return 0, p.unexpected(p.read, t)
	case p.nesting == maxDepth:
		return 0, p.tooDeep(t)
	}
	p.advance()
	p.nesting++
	defer func() { p.nesting-- }()
	var path int32
	var err error
	if opens {
		if path, err = p.enclosed(t); err != nil || t.kind == opening {
			return path, err
		}
	}
	f, err := p.operand()
	if err != nil {
		return 0, err
	}
	if t.kind == not {
		path = f
	}
	return p.apply(t, path, f)
}

// enclosed reads up to the bracket that closes one that has been read.
func (p *dynamicParser) enclosed(opener token) (int32, error) {
	inner, err := p.level(0)
	switch next := p.unread[0]; {
	case err != nil:
		return 0, err
	case next.kind == end:
		return 0, p.errorAt(int(opener.from), "this %s is never closed", p.spelling(opener))
	case next.kind != closers[opener.kind]:
		return 0, p.stray(next)
	}
	if n, closer := &p.nodes[inner], p.advance(); opener.kind == opening {
		n.start, n.stop, n.enclosed = opener.from, closer.to, true
	}
	return inner, nil
}
