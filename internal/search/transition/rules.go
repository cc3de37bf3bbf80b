package transition

import (
	"cmp"
	"iter"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// literal is a program literal. An atom is a positive one.
type literal = clingo.Literal

func atomOf(l literal) literal { return max(l, -l) }

// rules is a ground program without disjunctions, ordered so that it can be evaluated.
//
// Claim: its stable models are the values of the guessed atoms for which each of those equals what its rules derive.
//
// Why: an atom is guessed if it stands in a choice, or if that breaks a cycle through negation. A body reads the guess in
// place of the atom, except where the two lie on one positive loop. So every cycle that remains is positive, the program
// is stratified, and the guesses leave it one model. As no positive loop is broken, no atom can justify itself in that model.
//
// Example: in "a :- not b. b :- not a." the atom a is guessed. Then b is its negation, and both guesses agree with "not b".
type rules struct {
	all []ground.Rule
	// defining lists the rules of each atom, and constraints those without a head.
	defining    [][]int32
	constraints []int32
	// loop numbers the positive loop of each atom from 1, or is 0, and loops has their atoms.
	loop  []int32
	loops [][]literal
	// breaking lists the atoms that are guessed to break a cycle.
	guessed  []bool
	breaking []literal
	// inexact says that a disjunction had to be taken for a choice.
	inexact bool
}

// newRules needs a number above all atoms, and a number for the predicate of each.
func newRules(from iter.Seq[ground.Rule], atoms int, predicate []int32) *rules {
	r := &rules{defining: make([][]int32, atoms), guessed: make([]bool, atoms), loop: make([]int32, atoms), loops: [][]literal{nil}}
	var defined []literal
	for rule := range from {
		for _, head := range rule.Head {
			if r.defining[head] == nil {
				defined = append(defined, head)
			}
			r.defining[head], r.guessed[head] = append(r.defining[head], int32(len(r.all))), r.guessed[head] || rule.Choice
		}
		if len(rule.Head) == 0 && !rule.Choice {
			r.constraints = append(r.constraints, int32(len(r.all)))
		}
		r.all = append(r.all, rule)
	}
	search := &componentSearch{rules: r, reached: make([]int32, atoms)}
	for _, loop := range search.cyclic(defined, func(_, read literal) bool { return read > 0 }) {
		for _, atom := range loop {
			r.loop[atom] = int32(len(r.loops))
		}
		r.loops = append(r.loops, loop)
	}
	for i := range r.all {
		if len(r.all[i].Head) > 1 && !r.all[i].Choice {
			r.shift(int32(i))
		}
	}
	r.breakCycles(search, defined, predicate)
	return r
}

// shift gives each atom of a disjunction a rule that fires if the others are false. That
// would lose models if two lie on one loop, and a choice of at least one loses none.
func (r *rules) shift(index int32) {
	rule, loops := r.all[index], map[int32]bool{}
	heads := slices.Compact(slices.Sorted(slices.Values(rule.Head)))
	without := func(head literal) ground.Rule {
		shifted := ground.Rule{Body: slices.Clone(rule.Body)}
		for _, other := range heads {
			if other != head {
				shifted.Body = append(shifted.Body, -other)
			}
		}
		return shifted
	}
	for _, head := range heads {
		r.all[index].Choice = r.all[index].Choice || r.loop[head] > 0 && loops[r.loop[head]] || rule.Weights != nil
		loops[r.loop[head]] = true
	}
	if r.all[index].Choice {
		for _, head := range heads {
			r.guessed[head] = true
		}
		if r.inexact = true; rule.Weights == nil {
			r.constraints, r.all = append(r.constraints, int32(len(r.all))), append(r.all, without(0))
		}
		return
	}
	for _, head := range heads {
		r.defining[head] = append(slices.DeleteFunc(r.defining[head], func(i int32) bool { return i == index }), int32(len(r.all)))
		r.all = append(r.all, without(head))
	}
}

// sameLoop reports that a rule for head reads a literal positively, on their common loop.
func (r *rules) sameLoop(head, read literal) bool {
	return read > 0 && r.loop[head] > 0 && r.loop[head] == r.loop[read]
}

// breakCycles guesses, in each cycle through negation, the predicate with the fewest rules. Its atoms are the likeliest to be false.
func (r *rules) breakCycles(search *componentSearch, among []literal, predicate []int32) {
	follows := func(head, read literal) bool { return !r.guessed[atomOf(read)] || r.sameLoop(head, read) }
	for _, component := range search.cyclic(among, follows) {
		inside := map[literal]bool{}
		for _, atom := range component {
			inside[atom] = true
		}
		var candidates []literal
		for _, head := range component {
			for _, rule := range r.defining[head] {
				for _, read := range r.all[rule].Body {
					if atom := atomOf(read); inside[atom] && !r.guessed[atom] && !r.sameLoop(head, read) {
						candidates = append(candidates, atom)
					}
				}
			}
		}
		if len(candidates) == 0 {
			continue
		}
		// The grounder's own atoms have the predicate 0, and come last.
		best := slices.MinFunc(candidates, func(a, b literal) int {
			return cmp.Or(cmp.Compare(min(predicate[b], 1), min(predicate[a], 1)), cmp.Compare(len(r.defining[a]), len(r.defining[b])))
		})
		for _, atom := range candidates {
			if predicate[atom] == predicate[best] && !r.guessed[atom] {
				r.guessed[atom], r.breaking = true, append(r.breaking, atom)
			}
		}
		r.breakCycles(search, component, predicate)
	}
}

// componentSearch is Tarjan's algorithm on the dependencies among atoms.
type componentSearch struct {
	*rules
	// reached is 0 outside the search, and for the atoms that it has finished.
	reached []int32
}

// cyclic returns the strongly connected components among some atoms that have a cycle.
func (s *componentSearch) cyclic(among []literal, follows func(head, read literal) bool) (components [][]literal) {
	const unvisited = -1
	for _, atom := range among {
		s.reached[atom] = unvisited
	}
	var open []literal
	var visit func(literal) int32
	visit = func(head literal) int32 {
		open = append(open, head)
		height, cyclic := int32(len(open)), false
		earliest := height
		s.reached[head] = height
		for _, rule := range s.defining[head] {
			for _, read := range s.all[rule].Body {
				switch atom := atomOf(read); {
				case s.reached[atom] == 0 || !follows(head, read):
				case s.reached[atom] == unvisited:
					earliest = min(earliest, visit(atom))
				default:
					earliest, cyclic = min(earliest, s.reached[atom]), cyclic || atom == head
				}
			}
		}
		if earliest == height {
			component := open[height-1:]
			for _, atom := range component {
				s.reached[atom] = 0
			}
			if open = open[:height-1]; cyclic || len(component) > 1 {
				components = append(components, slices.Clone(component))
			}
		}
		return earliest
	}
	for _, atom := range among {
		if s.reached[atom] == unvisited {
			visit(atom)
		}
	}
	return components
}
