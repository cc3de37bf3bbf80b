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
	if len(atoms) < 2 {
		w.Rule(false, atoms, body)
		return
	}
	// Two rules with the same disjunction get a variable in clasp, which it leaves free if one of the
	// atoms turns out a fact. That would repeat models. A false atom makes each disjunction differ.
	unique := w.NewAtom()
	w.Rule(false, append(atoms, unique), body)
	w.Rule(false, nil, []literal{unique})
}

func (w *writer) derive(head literal, body ...literal) { w.rule([]literal{head}, body...) }

func (w *writer) forbid(body ...literal) { w.rule(nil, body...) }

// free returns a new atom that may have either value. Something else must decide it, or it multiplies the models.
func (w *writer) free() literal {
	atom := w.NewAtom()
	w.Rule(true, []literal{atom}, nil)
	return atom
}
