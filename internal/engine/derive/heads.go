package derive

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// obligation is a cell that must hold if a condition does, and that the rules so far do not cover to its end.
type obligation struct {
	cell
	condition literal
	// since is the first time point that they do not cover.
	since int
}

func (s *step) addHead(head theory.Constraint) {
	// clasp leaves a theory atom free if it drops all of its rules.
	s.External(head.Literal, clingo.ExternalFalse)
	if head.Time < 0 {
		s.forbid(head.Literal)
		return
	}
	s.require(s.cellOf(head, head.Elements[0]), 0, head.Literal)
}

// resume takes up what earlier steps have left.
func (s *step) resume() {
	left := s.obligations
	s.obligations = nil
	for _, o := range left {
		s.require(o.cell, o.since, o.condition)
	}
}

// require makes a cell hold whenever a body does. It derives atoms from the time point since on.
func (s *step) require(c cell, since int, body ...literal) {
	if slices.Contains(body, never) {
		return
	}
	if c.time <= s.horizon {
		if s.settled(c, scope{since: since}) {
			s.rule([]literal{s.there(s.truth(c))}, body...)
			return
		}
		c.formula = s.unfold(c.formula)
		switch node := s.Node(c.formula); node.Op {
		case formula.OpAtom:
			s.derive(s.derivable(c, int(node.N)), body...)
			return
		case formula.OpWeakNext:
			body = append(slices.Clip(body), s.not(s.final(c)))
			fallthrough
		case formula.OpNext:
			s.require(cell{c.instance, node.Left, c.time + 1}, since, body...)
			return
		}
	}
	// One atom stands for all reasons to require the cell, so that its rules are written once.
	if c.time >= since {
		since = 0
	}
	key := scopedCell{c, scope{since: since}}
	if s.required[key] == 0 {
		s.required[key] = s.NewAtom()
		s.later(func() { s.expand(c, since, s.required[key]) })
	}
	s.derive(s.required[key], body...)
}

func (s *step) expand(c cell, since int, condition literal) {
	switch node := s.Node(c.formula); {
	case c.time > s.horizon:
		s.forbid(condition, s.final(cell{c.instance, formula.Final, s.horizon}))
		s.postpone(c, condition)
	case node.Op == formula.OpAnd:
		s.require(c.with(node.Left), since, condition)
		s.require(c.with(node.Right), since, condition)
	default:
		s.requireAny(c, since, condition)
	}
}

func (s *step) postpone(c cell, condition literal) {
	if s.Growing {
		s.obligations = append(s.obligations, obligation{c, condition, s.horizon + 1})
	}
}

// requireAny requires a disjunction.
func (s *step) requireAny(c cell, since int, condition literal) {
	body, in := []literal{condition}, scope{since: since}
	alternatives := slices.DeleteFunc(s.disjuncts(nil, c.formula), func(f formula.ID) bool {
		settled := s.settled(c.with(f), in)
		if settled {
			body = append(body, s.not(s.truth(c.with(f))))
		}
		return settled
	})
	if len(alternatives) == 1 {
		s.require(c.with(alternatives[0]), since, body...)
		return
	}
	reach := s.span(c.formula).last
	if reach > 0 && since == 0 && !s.loopsOverTime && s.clauses(c.formula) != nil {
		for _, clause := range s.clauses(c.formula) {
			s.shift(c, clause, condition)
		}
		return
	}
	if reach == 0 && s.independent(c, alternatives) {
		s.shiftAll(c, alternatives, since, body)
		return
	}
	labels := make([]literal, len(alternatives))
	for i, f := range alternatives {
		labels[i] = s.label(c.with(f), in)
	}
	s.rule(labels, body...)
	if c.time+reach > s.horizon {
		s.postpone(c, condition)
	}
}

// independent reports that no two alternatives share an atom or a loop. Their atoms must all be at the cell's time.
func (s *step) independent(c cell, alternatives []formula.ID) bool {
	type part struct {
		slot int
		loop int32
	}
	owners, independent := map[part]int{}, true
	for i, f := range alternatives {
		s.occurrences(f, span{}, func(slot int, _ span) {
			key := part{slot: slot}
			if loop := s.graph.componentOf(s.find(c.atoms[slot], c.time)); loop != 0 {
				key = part{loop: loop}
			}
			if owner, owned := owners[key]; owned && owner != i {
				independent = false
			}
			owners[key] = i
		})
	}
	return independent
}

// shiftAll requires each alternative if all others are false.
func (s *step) shiftAll(c cell, alternatives []formula.ID, since int, body []literal) {
	later := make([]formula.ID, len(alternatives))
	for i := len(alternatives) - 1; i > 0; i-- {
		later[i-1] = s.or(later[i], alternatives[i])
	}
	earlier := formula.False
	for i, f := range alternatives {
		s.require(c.with(f), since, append(slices.Clip(body), s.not(s.truth(c.with(earlier))), s.not(s.truth(c.with(later[i]))))...)
		earlier = s.or(earlier, f)
	}
}

// shift requires each half of a clause if the other is false.
func (s *step) shift(c cell, clause clause, condition literal) {
	unless := func(others []formula.ID) []literal {
		body := []literal{condition}
		for _, f := range others {
			body = append(body, s.not(s.truth(c.with(f))))
		}
		return body
	}
	if len(clause.steps) > 0 {
		s.require(c.with(s.stepToAny(clause.steps)), 0, unless(clause.now)...)
	}
	if now := s.anyOf(clause.now); len(clause.steps) == 0 || !s.span(now).empty() {
		s.require(c.with(now), 0, unless(clause.steps)...)
	}
}

// derivable returns the literal of an atom that is about to get a rule.
func (s *step) derivable(c cell, slot int) literal {
	atom := s.find(c.atoms[slot], c.time)
	if s.deriving = c.position; atom == never {
		s.failure = cmp.Or(s.failure, diagnostic.Errorf(c.position,
			"this formula derives %s at time %d, which the grounder has taken for false", c.atoms[slot], c.time))
	}
	return atom
}
