package timing

import (
	"fmt"
	"maps"
	"slices"
)

// findClocks parses the time terms, and ties each scope's clocks to the first global one.
func (r *reader) findClocks(s *reading) string {
	global, variables := s.scopes[0], map[string]bool{}
	last := r.kind.LastPoint(0).Signature()
	for _, in := range s.scopes {
		for i, term := range in.times {
			text := term.text
			// An interval, or "_", stands for a variable of its own.
			if in == global && (intervalText.MatchString(text) || text == "_" && term.needed) {
				text = fmt.Sprintf("Delingo__Time%d", i)
				if relations, ok := r.relations(comparison{left: text, relation: "=", right: term.text}); term.text != "_" {
					if in.relations = append(in.relations, relations...); !ok {
						text = ""
					}
				}
			}
			var ok bool
			if term.moment, ok = r.parse(text); !ok || !term.isVariable() && !slices.Contains([]string{"", horizonName, s.parameter}, term.name) {
				return fmt.Sprintf("has the time %s, which is not a time point plus or minus a number", term.text)
			}
			// Step t has only one atom query(T).
			if in == global && term.needed && term.predicate == last && s.repeats() && term.isVariable() {
				in.relations = append(in.relations, relation{term.moment, "=", moment{name: s.parameter}})
			}
			variables[term.name] = term.isVariable()
			s.atHorizon = s.atHorizon || term.name == horizonName
		}
	}
	global.clocks = map[string]int{}
	if first := r.firstClock(s, variables); first != "" {
		global.clocks[first] = 0
	}
	for _, in := range s.scopes {
		if in != global {
			in.clocks = maps.Clone(global.clocks)
		}
		r.tieClocks(in, in == global)
		for _, term := range in.times {
			if _, tied := in.clocks[term.name]; !tied && term.name != "" && (term.name != s.parameter || s.repeats()) {
				return "speaks of time points that are no fixed distance apart"
			}
		}
	}
	offset, tied := global.clocks[horizonName]
	if s.atHorizon && !tied {
		return "speaks of the end of the trace, and of time points at any distance from it"
	}
	s.atHorizon, s.horizonOffset = tied, offset
	return ""
}

// firstClock returns a global clock, or "" if there is none.
func (r *reader) firstClock(s *reading, variables map[string]bool) string {
	if s.repeats() {
		return s.parameter
	}
	global := s.scopes[0]
	for _, term := range global.times {
		if term.isVariable() {
			return term.name
		}
	}
	for _, link := range r.allRelations(global) {
		for _, side := range []moment{link.left, link.right} {
			if side.isVariable() && (variables[side.name] || link.left.name == horizonName || link.right.name == horizonName) {
				return side.name
			}
		}
	}
	if s.atHorizon || mentionsAny(s.text, r.horizon) {
		return horizonName
	}
	return ""
}

func (r *reader) allRelations(in *scope) []relation {
	all := slices.Clone(in.relations)
	for _, literal := range in.literals {
		for _, link := range literal.links {
			if relations, ok := r.relations(link); ok {
				all = append(all, relations...)
			}
		}
	}
	return all
}

// tieClocks follows the equations of a scope. Only a global one can say that the statement needs the horizon to be there.
func (r *reader) tieClocks(in *scope, global bool) {
	relations := r.allRelations(in)
	for range relations {
		for _, link := range relations {
			ends := [2]moment{link.left, link.right}
			for i, known := range ends {
				other := ends[1-i]
				offset, tied := in.clocks[known.name]
				if _, done := in.clocks[other.name]; tied && !done && link.operator == "=" && (other.isVariable() || other.name == horizonName && global) {
					in.clocks[other.name] = offset + known.offset - other.offset
				}
			}
		}
	}
}

// accountForClocks moves the comparisons of clocks into the relations, and checks that clocks occur nowhere else.
func (r *reader) accountForClocks(s *reading) string {
	names := slices.Clone(r.horizon)
	for _, in := range s.scopes {
		names = append(names, slices.Collect(maps.Keys(in.clocks))...)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	count := func(text string) (sum int) {
		for _, name := range names {
			sum += mentions(text, name)
		}
		return sum
	}
	unexplained := count(s.text)
	for _, atom := range s.temporal {
		if s.repeats() && s.parameter == "t" {
			unexplained -= countSteps(atom)
		}
	}
	for _, in := range s.scopes {
		for _, term := range in.times {
			unexplained -= count(term.text)
		}
		for i := range in.literals {
			literal := &in.literals[i]
			for _, link := range literal.links {
				if count(link.left+" "+link.right) == 0 {
					literal.others = append(literal.others, link)
					continue
				}
				relations, ok := r.relations(link)
				if in.relations = append(in.relations, relations...); !ok {
					return "computes with time"
				}
				unexplained -= count(link.left+" "+link.right) - count(link.shared)
			}
		}
		for _, link := range in.relations {
			for _, side := range []moment{link.left, link.right} {
				if _, tied := in.clocks[side.name]; !tied && side.name != "" && side.name != horizonName {
					return "compares a time with " + side.name + ", which is not a fixed number"
				}
			}
		}
	}
	if unexplained != 0 {
		return "uses time as a value"
	}
	return ""
}

// terms returns the time terms of all scopes.
func (s *reading) terms() (all []*timeTerm) {
	for _, in := range s.scopes {
		all = append(all, in.times...)
	}
	return all
}

// place chooses the own time, and expresses all clocks by it.
func (r *reader) place(s *reading) string {
	global := s.scopes[0]
	clocked := len(global.clocks) > 0
	for _, in := range s.scopes {
		relative := func(m *moment) {
			if offset, tied := in.clocks[m.name]; tied {
				*m = moment{ownTime, m.offset + offset}
			}
		}
		for _, term := range in.times {
			// The parameter of telingo's initial part is 0.
			if relative(&term.moment); term.name == s.parameter {
				term.name = ""
			}
		}
		for i := range in.relations {
			relative(&in.relations[i].left)
			relative(&in.relations[i].right)
		}
	}
	terms := s.terms()
	if !clocked {
		// The latest number acts as a clock that can have just that value.
		s.timeless = !slices.ContainsFunc(terms, func(t *timeTerm) bool { return t.belongs() > 0 && !t.anchor })
		for _, term := range terms {
			if term.belongs() > 0 && !term.anchor || term.derived && !s.timeless {
				term.name = ownTime
			}
		}
		if !s.timeless {
			global.relations = append(global.relations, relation{moment{name: ownTime}, "=", moment{}})
		}
	}
	if !s.repeats() {
		s.shift(-s.latest())
	}
	for _, term := range terms {
		switch {
		case term.anchor || s.timeless:
		case term.name == "" && (term.derived || term.belongs() > 0):
			return fmt.Sprintf("has the fixed time %s beside one that varies", term.text)
		case term.name != "" && max(term.offset, -term.offset) > maxLookBack:
			return fmt.Sprintf("speaks of time points that are more than %d steps apart", maxLookBack)
		}
	}
	return ""
}

// latest returns the offset of the head, or else the latest that the statement names.
func (s *reading) latest() int {
	var heads, atoms, anchors []int
	for _, term := range s.terms() {
		switch {
		case term.name != ownTime:
		case term.derived:
			heads = append(heads, term.belongs())
		case term.anchor:
			anchors = append(anchors, term.offset)
		default:
			atoms = append(atoms, term.belongs())
		}
	}
	if s.atHorizon {
		atoms = append(atoms, s.horizonOffset)
	}
	for _, link := range s.scopes[0].relations {
		if link.left.name == ownTime && link.right.name == horizonName {
			atoms = append(atoms, link.left.offset-link.right.offset)
		}
	}
	for _, offsets := range [][]int{heads, atoms, anchors} {
		if len(offsets) > 0 {
			return slices.Max(offsets)
		}
	}
	return 0
}

// shift adds to every offset from the own time.
func (s *reading) shift(by int) {
	s.horizonOffset += by
	for _, in := range s.scopes {
		moments := []*moment{}
		for _, term := range in.times {
			moments = append(moments, &term.moment)
		}
		for i := range in.relations {
			moments = append(moments, &in.relations[i].left, &in.relations[i].right)
		}
		for _, m := range moments {
			if m.name == ownTime {
				m.offset += by
			}
		}
	}
}
