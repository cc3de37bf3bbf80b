package ltlf

import "github.com/delingo/delingo/internal/logic/formula"

// In LDLf a step reads a time point and moves behind it, so there is one position past the last
// time point. Our traces have none. Nothing is lost by that, for two reasons.
//
// Past the end no atom holds and no step is possible, so each formula is a constant there, and so is
// whether a path can stay there. And a path from a time point either ends at a time point, as ours
// do, or leaves the trace by a step from the last one, which a formula of ours can say.
//
// So <p>f is "our p leads to f, or p leaves the trace and f holds past the end". For example
// <a>tt is "a, and a next point" or "a at the last point", which together is just a.

// statement is a formula of LDLf: what it says at a time point, and its value past the end.
type statement struct {
	inside  formula.ID
	pastEnd bool
}

// route is a path of LDLf.
type route struct {
	// inside is the path between time points, and leaves the formula that it can lead past the end.
	inside, leaves formula.ID
	// stays says that it leads from past the end to there.
	stays bool
}

func (b *builder) statement(index int32) statement {
	switch n, s := b.nodes[index], b.store; n.kind {
	case anywhere:
		return statement{formula.True, true}
	case pastEnd:
		return statement{formula.False, true}
	case not:
		f := b.statement(n.right)
		return statement{s.Unary(formula.OpNot, f.inside), !f.pastEnd}
	case and, or, implies, equivalent:
		return b.connective(index)
	case diamond:
		p, f := b.route(n.left), b.statement(n.right)
		return statement{b.either(s.Binary(formula.OpDiamond, p.inside, f.inside), only(f.pastEnd, p.leaves)), p.stays && f.pastEnd}
	case box:
		p, f := b.route(n.left), b.statement(n.right)
		all := s.Binary(formula.OpBox, p.inside, f.inside)
		if escapes := only(!f.pastEnd, p.leaves); escapes != formula.False {
			all = s.Binary(formula.OpAnd, all, s.Unary(formula.OpNot, escapes))
		}
		return statement{all, !p.stays || f.pastEnd}
	}
	// An atom, true, false and last each need a time point.
	return statement{inside: b.build(index)}
}

func (b *builder) connective(index int32) statement {
	n := b.nodes[index]
	indices := []int32{n.left, n.right}
	if n.kind == and || n.kind == or {
		indices = b.chain(index, n.kind)
	}
	operands := make([]statement, len(indices))
	for i, operand := range indices {
		operands[i] = b.statement(operand)
	}
	return balanced(operands, func(f, g statement) statement {
		x, y := f.pastEnd, g.pastEnd
		return statement{b.binary(n.kind, f.inside, g.inside), [...]bool{and: x && y, or: x || y, implies: !x || y, equivalent: x == y}[n.kind]}
	})
}

func (b *builder) route(index int32) route {
	switch n, s := b.nodes[index], b.store; n.kind {
	case test:
		f := b.statement(n.right)
		return route{s.Unary(formula.OpTest, f.inside), formula.False, f.pastEnd}
	case star:
		p := b.route(n.right)
		repeated := s.Unary(formula.OpStar, p.inside)
		return route{repeated, b.after(repeated, p.leaves), true}
	case choice:
		p, q := b.route(n.left), b.route(n.right)
		return route{s.Binary(formula.OpChoice, p.inside, q.inside), b.either(p.leaves, q.leaves), p.stays || q.stays}
	case sequence:
		p, q := b.route(n.left), b.route(n.right)
		leaves := b.either(only(q.stays, p.leaves), b.after(p.inside, q.leaves))
		return route{s.Binary(formula.OpSequence, p.inside, q.inside), leaves, p.stays && q.stays}
	case top:
		return route{inside: formula.Step, leaves: formula.Final}
	default:
		letter := b.build(index)
		step := s.Binary(formula.OpSequence, s.Unary(formula.OpTest, letter), formula.Step)
		return route{inside: step, leaves: s.Binary(formula.OpAnd, letter, formula.Final)}
	}
}

func only(condition bool, f formula.ID) formula.ID {
	if condition {
		return f
	}
	return formula.False
}

func (b *builder) either(f, g formula.ID) formula.ID {
	switch {
	case f == formula.False:
		return g
	case g == formula.False:
		return f
	}
	return b.store.Binary(formula.OpOr, f, g)
}

func (b *builder) after(path, f formula.ID) formula.ID {
	if f == formula.False {
		return f
	}
	return b.store.Binary(formula.OpDiamond, path, f)
}
