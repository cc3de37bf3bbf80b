package ltlf

import "strings"

// maxDepth bounds the nesting of operators, on which later stages recurse. A chain of & or of | counts once.
const maxDepth = 10_000

// node is an operator with its operands, which are earlier nodes. An atom's number is in left.
type node struct {
	token
	left, right int32
	// start and stop enclose the subformula with any parentheses around it.
	start, stop int32
	depth       int32
	enclosed    bool
	// temporal says that a node of LDLf is more than a propositional formula.
	temporal bool
}

// priority is higher for what binds tighter.
func (k kind) priority() int {
	switch {
	case k == opening:
		return 0
	case k.unary():
		return 7
	case k < and:
		return 6
	}
	return 1 + int(equivalent-k)
}

func (k kind) groupsLeft() bool { return k == and || k == or || k == xor }

// parser is the shunting-yard algorithm.
type parser struct {
	*File
	numbers   map[string]int32
	operands  []int32
	operators []token
	// doubted says that the grouping has been noted.
	doubted bool
}

func (f *File) parse(tokens []token) error {
	p := &parser{File: f, numbers: map[string]int32{}}
	f.nodes = make([]node, 0, len(tokens)/2)
	afterFormula := false
	for i, t := range tokens {
		if afterFormula == t.kind.startsFormula() {
			return p.unexpected(tokens[:i], t)
		}
		if err := p.take(t); err != nil {
			return err
		}
		afterFormula = t.kind.operand() || t.kind == closing
	}
	return nil
}

func (p *parser) unexpected(before []token, t token) error {
	at, found := int(t.from), p.spelling(t)
	switch {
	case len(before) == 0 && t.kind == end:
		return p.errorAt(at, "there is no formula")
	case t.kind == end:
		return p.errorAt(at, "expected a formula after %s, but the text ends", p.spelling(before[len(before)-1]))
	case !t.kind.startsFormula():
		return p.errorAt(at, "expected a formula, but found %s", found)
	case strings.Contains(p.text[before[len(before)-1].to:at], "\n"):
		return p.errorAt(at, "expected an operator, but found %.40s; a file has one formula, so join its lines with &", found)
	}
	return p.errorAt(at, "expected an operator, but found %.40s", found)
}

func (p *parser) take(t token) error {
	switch {
	case t.kind.operand():
		p.push(node{token: t, left: p.number(t), start: t.from, stop: t.to})
		return nil
	case t.kind.startsFormula():
		p.operators = append(p.operators, t)
		return nil
	case t.kind.binary():
		priority := t.kind.priority()
		if t.kind.groupsLeft() {
			priority--
		}
		err := p.reduceAbove(priority)
		p.operators = append(p.operators, t)
		return err
	}
	if err := p.reduceAbove(opening.priority()); err != nil {
		return err
	}
	switch open := len(p.operators) > 0; {
	case t.kind == end && open:
		return p.errorAt(int(pop(&p.operators).from), "this parenthesis is never closed")
	case t.kind == closing && !open:
		return p.errorAt(int(t.from), "this parenthesis closes none")
	case t.kind == closing:
		inner := &p.nodes[len(p.nodes)-1]
		inner.start, inner.stop, inner.enclosed = pop(&p.operators).from, t.to, true
	}
	return nil
}

func (p *parser) number(t token) int32 {
	if t.kind != atom {
		return 0
	}
	name := p.name(t)
	number, known := p.numbers[name]
	if !known {
		number = int32(len(p.Atoms))
		p.numbers[name], p.Atoms = number, append(p.Atoms, name)
	}
	return number
}

func (p *parser) push(n node) {
	p.operands, p.nodes = append(p.operands, int32(len(p.nodes))), append(p.nodes, n)
}

func pop[T any](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}

// reduceAbove applies the waiting operators of a higher priority.
func (p *parser) reduceAbove(priority int) error {
	for len(p.operators) > 0 && p.operators[len(p.operators)-1].kind.priority() > priority {
		n := node{token: pop(&p.operators), right: pop(&p.operands)}
		n.left, n.start, n.stop = n.right, n.from, p.nodes[n.right].stop
		if n.kind.binary() {
			n.left = pop(&p.operands)
			n.start = p.nodes[n.left].start
		}
		for _, operand := range []node{p.nodes[n.left], p.nodes[n.right]} {
			if operand.kind != n.kind || n.kind != and && n.kind != or {
				operand.depth++
			}
			n.depth = max(n.depth, operand.depth)
			p.noteGrouping(n, operand)
		}
		if b, ok := p.bounds(n.token); ok {
			n.depth += int32(b.last - b.first)
		}
		if n.depth > maxDepth {
			return p.tooDeep(n.token)
		}
		p.push(n)
	}
	return nil
}

func (p *parser) tooDeep(t token) error {
	return p.errorAt(int(t.from), "this formula is nested more than %d deep", maxDepth)
}

// noteGrouping speaks up once where the tools disagree. That "->" binds tighter than "&" and "|" is BLACK's alone.
func (p *parser) noteGrouping(outer, inner node) {
	if p.doubted || inner.enclosed || !inner.kind.binary() || !outer.kind.binary() {
		return
	}
	temporal := outer.kind < and && inner.kind < and
	arrows := outer.kind >= implies && inner.kind >= implies && (outer.kind == implies || inner.kind == implies)
	if p.doubted = temporal || arrows || p.black && outer.kind >= implies && (inner.kind == and || inner.kind == or); p.doubted {
		p.note(inner.from, "taking this %s to bind tighter than the %s beside it; tools differ on that, so add parentheses",
			p.spelling(inner.token), p.spelling(outer.token))
	}
}
