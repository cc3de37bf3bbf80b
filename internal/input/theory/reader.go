package theory

import (
	"errors"
	"fmt"
	"iter"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Reader copies one control's temporal atoms out of clingo, each once.
type Reader struct {
	store *formula.Store
	read  map[clingo.Literal]bool
	// clock is that of a ground directive. countsSteps says that a window has been read without any.
	clock       *Clock
	countsSteps bool
}

// NewReader returns a reader that puts formulas into the store.
func NewReader(store *formula.Store) *Reader {
	return &Reader{store: store, read: map[clingo.Literal]bool{}}
}

// unread yields the index and name of each temporal atom that is new.
func (r *Reader) unread(atoms clingo.TheoryAtoms) iter.Seq2[int, clingo.Term] {
	return func(yield func(int, clingo.Term) bool) {
		for i := range atoms.Len() {
			if r.read[atoms.Literal(i)] {
				continue
			}
			if name := atoms.Term(atoms.Name(i)); IsTemporal(name.Name) && !yield(i, name) {
				return
			}
		}
	}
}

// HasUnread reports whether Read would return anything.
func (r *Reader) HasUnread(atoms clingo.TheoryAtoms) bool {
	for range r.unread(atoms) {
		return true
	}
	return false
}

// Read returns the temporal atoms that are new since the last call. Rewritten
// atoms refer to sites by index.
func (r *Reader) Read(atoms clingo.TheoryAtoms, sites []Site) ([]Constraint, error) {
	if err := r.readClock(atoms); err != nil {
		return nil, err
	}
	terms := &terms{atoms: atoms, nodes: map[clingo.TermID]clingo.Term{}, symbols: map[theoryTerm]clingo.Symbol{}}
	var constraints []Constraint
	for i, name := range r.unread(atoms) {
		p := &parser{terms: terms, Reader: r, theory: name.Name}
		constraint, err := p.constraint(i, name.Arguments, sites)
		if err != nil {
			return nil, diagnostic.Errorf(p.site.Position, "in &%s: %v", name.Name, err)
		}
		if constraint.Role.IsHead() || constraint.Role == Implied {
			if constraint, err = constraint.AsHead(r.store); err != nil {
				return nil, err
			}
		}
		constraints = append(constraints, constraint)
	}
	// Only now, so that an atom with an error is never passed over by a later call.
	for _, constraint := range constraints {
		r.read[constraint.Literal] = true
	}
	return constraints, nil
}

// Forget makes constraints unread again, so that a refusal of them is repeated.
func (r *Reader) Forget(constraints []Constraint) {
	for _, constraint := range constraints {
		delete(r.read, constraint.Literal)
	}
}

func (p *parser) constraint(atom int, arguments []clingo.TermID, sites []Site) (Constraint, error) {
	constraint := Constraint{Theory: p.theory, Literal: p.atoms.Literal(atom)}
	if len(arguments) > 1 {
		index := p.term(arguments[1])
		if index.Kind != clingo.NumberTerm || index.Number < 0 || index.Number >= len(sites) {
			return constraint, errors.New("the only argument is the time point")
		}
		p.site = sites[index.Number]
		constraint.Position, constraint.Role = p.site.Position, p.site.Role
	}
	constraint.Clock = p.clockInForce()
	if len(arguments) > 0 {
		var err error
		if constraint.Time, err = p.integer(arguments[0], "the time point"); err != nil {
			return constraint, err
		}
	}
	if plain := p.site.Plain; plain != nil {
		return plain.part(constraint, plain.file.Whole(p.store)), nil
	}
	for _, element := range p.atoms.Elements(atom) {
		if len(element.Terms) != 1 {
			return constraint, fmt.Errorf("an element is one formula, not %d: separate formulas with ;", len(element.Terms))
		}
		p.slots, p.slotAtoms = map[clingo.Symbol]int{}, nil
		f, err := p.formula(element.Terms[0])
		if err != nil {
			return constraint, err
		}
		constraint.Elements = append(constraint.Elements, Element{f, p.slotAtoms, element.Condition})
	}
	return constraint, nil
}
