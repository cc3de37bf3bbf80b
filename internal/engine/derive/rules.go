package derive

import (
	"math"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// A literal is a program literal. A negative one is read there, so it depends on nothing.
type literal = clingo.Literal

// The constants never reach the solver.
const (
	never  literal = math.MaxInt32
	always         = -never
)

func constant(value bool) literal {
	if value {
		return always
	}
	return never
}

// writer adds rules to the program.
type writer struct {
	clingo.Backend
	// complements has, for a negative literal, an atom that is true exactly if it is.
	complements map[literal]literal
	opaque      literal
}

// not returns the negation of l, read there.
func (w *writer) not(l literal) literal {
	if l > 0 || l == always {
		return -l
	}
	if w.complements[l] == 0 {
		w.complements[l] = w.NewAtom()
		w.rule([]literal{w.complements[l]}, l)
	}
	return -w.complements[l]
}

// there returns "not not l".
func (w *writer) there(l literal) literal {
	if l < 0 || l == never {
		return l
	}
	return w.not(-l)
}

// rule adds a disjunctive rule. The head may have negative literals too.
func (w *writer) rule(head []literal, body ...literal) {
	if slices.Contains(head, always) || slices.Contains(body, never) {
		return
	}
	var atoms []literal
	body = slices.DeleteFunc(slices.Clone(body), func(l literal) bool { return l == always })
	for _, l := range head {
		if l < 0 {
			body = append(body, w.not(l))
		} else if l != never {
			atoms = append(atoms, l)
		}
	}
	if atoms = distinct(atoms); len(atoms) > 1 {
		atoms, body = []literal{w.disjunction(atoms)}, append(body, w.opaqueTruth())
	}
	w.Rule(false, atoms, distinct(body))
}

func distinct(literals []literal) []literal {
	slices.Sort(literals)
	return slices.Compact(literals)
}

// disjunction returns an atom that derives one of some atoms.
//
// The preprocessing of clasp 5.8 loses or repeats models when the atoms of a disjunction have
// other rules, as in "a; b; c. b :- d. d :- b. { a } :- d.", when two rules have the same one, or when
// its body is equivalent to a negative literal. So the disjunction is over copies that are equivalent
// to the atoms, and has a single rule, whose one atom depends on [writer.opaqueTruth].
func (w *writer) disjunction(atoms []literal) literal {
	copies := make([]literal, len(atoms))
	for i, atom := range atoms {
		copies[i] = w.NewAtom()
		w.derive(copies[i], atom)
		w.derive(atom, copies[i])
	}
	reason := w.NewAtom()
	w.Rule(false, copies, []literal{reason})
	return reason
}

func (w *writer) derive(head literal, body ...literal) { w.rule([]literal{head}, body...) }

func (w *writer) forbid(body ...literal) { w.rule(nil, body...) }

// free returns a new atom that may have either value. Something else must decide it, or it multiplies the models.
func (w *writer) free() literal {
	atom := w.NewAtom()
	w.Rule(true, []literal{atom}, nil)
	return atom
}

// opaqueTruth returns an atom that is always true, but not to clasp's preprocessing.
func (w *writer) opaqueTruth() literal {
	if w.opaque == 0 {
		w.opaque = w.NewAtom()
		w.External(w.opaque, clingo.ExternalTrue)
	}
	return w.opaque
}
