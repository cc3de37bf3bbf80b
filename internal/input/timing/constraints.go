package timing

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Statement is a statement, with what it has to do with formulas.
type Statement struct {
	Node clingo.Node
	Text string
	// Formulas has its temporal atoms.
	Formulas []clingo.Node
	// Constraint marks an integrity constraint. The other fields are set for those only.
	Constraint bool
	// Temporal says that it has a temporal atom, or depends on one through rules.
	Temporal bool
	// Anchor is the time of all its formulas, as written, or "" if they differ.
	// AtStep says that this is the parameter of its #program part.
	Anchor string
	AtStep bool
}

// Statements describes each statement of the program.
func (a *Analysis) Statements() (statements []Statement) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines := a.outlines()
	temporal := influenced(outlines, predicateSet{}, func(o *outline) bool { return len(o.temporal) > 0 })
	for _, o := range outlines {
		s := Statement{Node: o.node, Text: o.text, Formulas: o.temporal, Constraint: o.constraint}
		if o.constraint {
			s.Temporal, s.Anchor = len(o.temporal) > 0 || temporal.hasAny(o.uses), o.anchor()
			s.AtStep = o.parameter != "" && s.Anchor == o.parameter
		}
		statements = append(statements, s)
	}
	return statements
}

func (o *outline) anchor() (common string) {
	for _, atom := range o.temporal {
		for _, function := range ast.FunctionsOf(atom.Child(clingo.AttrTerm), false) {
			anchor := function.List(clingo.AttrArguments)[0].String()
			if common != "" && anchor != common {
				return ""
			}
			common = anchor
		}
	}
	return common
}

// AddConstraintsTo adds only the statements with temporal atoms, and what their bodies depend on.
func (a *Analysis) AddConstraintsTo(control *clingo.Control) error {
	return a.add(control, a.constraints())
}

func (a *Analysis) constraints() (kept []clingo.Node) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	outlines, needed := a.outlines(), predicateSet{}
	wanted := func(o *outline) bool { return len(o.temporal) > 0 || needed.hasAny(o.defines) }
	grow(outlines, needed, func(o *outline) predicates {
		if wanted(o) {
			return o.uses
		}
		return nil
	})
	for _, o := range outlines {
		if wanted(o) || !o.node.Has(clingo.AttrBody) && o.node.Kind() != clingo.ShowSignatureNode {
			kept = append(kept, o.node)
		}
	}
	return kept
}
