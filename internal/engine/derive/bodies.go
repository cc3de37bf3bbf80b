package derive

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// use is a temporal atom in the positive body of a rule with a head.
type use struct {
	theory.Constraint
	reads []reading
	// old says that an earlier step has grounded it, so that it cannot get rules any more.
	old bool
}

// reading is an occurrence of an atom in a formula. Its vertex lies between the two.
type reading struct {
	vertex
	atom           clingo.Symbol
	ahead, clocked bool
}

func (s *step) addUse(c theory.Constraint) {
	u := &use{Constraint: c}
	s.uses = append(s.uses, u)
	if c.Time < 0 {
		return
	}
	for _, element := range c.Elements {
		s.occurrences(element.Formula, span{}, func(slot int, at span) {
			r := reading{s.graph.newVertex(), element.Atoms[slot], at.ahead, at.clocked}
			s.graph.connect(r.vertex, vertexOf(c.Literal))
			s.graph.linkOccurrence(r.vertex, r.atom, c.Time, at, false)
			u.reads = append(u.reads, r)
		})
	}
}

// findLoops searches the graph for loops through what is new. It returns the first time point of each.
func (s *step) findLoops() (since map[int32]int) {
	added, atoms := s.resolveLinks()
	s.graph.findComponents(added)
	since = map[int32]int{}
	for _, e := range added {
		if loop := s.graph.components[e.to]; loop != 0 && loop == s.graph.components[e.from] {
			since[loop] = s.horizon
		}
	}
	derivedAt := map[int32]int{}
	for _, atom := range atoms {
		loop := s.graph.componentOf(atom.literal)
		if first, isNew := since[loop]; isNew {
			since[loop] = min(first, atom.time)
		}
		if time, seen := derivedAt[loop]; atom.derives && loop != 0 {
			derivedAt[loop], s.loopsOverTime = atom.time, s.loopsOverTime || seen && time != atom.time
		}
	}
	return since
}

// justify gives rules to the temporal atoms that are on loops, so that only a well-founded chain makes one true.
func (s *step) justify(since map[int32]int) error {
	for _, u := range s.uses {
		loop := s.graph.componentOf(u.Literal)
		if first, isNew := since[loop]; isNew {
			if err := s.refuseLoop(u, loop); err != nil {
				return err
			}
			s.defineOnLoop(u.Constraint, scope{first, loop})
		}
		u.old = true
	}
	return nil
}

func (s *step) refuseLoop(u *use, loop int32) error {
	for _, r := range u.reads {
		reason := "only a formula about the past and the present can be on a positive loop"
		switch {
		case s.graph.components[r.vertex] != loop:
			continue
		case r.ahead:
		case r.clocked:
			reason = "a window that measures the clock cannot be on a positive loop"
		case u.old || u.Time > s.horizon && s.Growing:
			reason = "a positive loop must lie within one step, and this one goes on in a later step"
		default:
			continue
		}
		return diagnostic.Errorf(u.Position, "%s at time %d helps to derive %s, and so depends on itself: %s; "+
			"put \"not not\" before it to let it justify itself", u.Format(s.Store), u.Time, r.atom, reason)
	}
	return nil
}

func (s *step) defineOnLoop(c theory.Constraint, in scope) {
	if c.Time > s.horizon {
		return
	}
	var body []literal
	for _, element := range c.Elements {
		holds := s.label(s.cellOf(c, element), in)
		if len(element.Condition) > 0 {
			either := s.NewAtom()
			s.derive(either, holds)
			for _, condition := range element.Condition {
				s.derive(either, s.not(condition))
			}
			holds = either
		}
		body = append(body, holds)
	}
	s.derive(c.Literal, body...)
}
