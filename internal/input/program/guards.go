package program

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// Guard is an external atom in the body of an integrity constraint. While it is
// false, the constraint's instances can be seen to be violated.
type Guard struct {
	Atom     clingo.Symbol
	Position clingo.Position
	// Temporal says that the constraint has a temporal atom, or depends on one through rules.
	Temporal bool
	// Generated says that the constraint comes from rewriting, and has no place in the user's files.
	Generated bool
	Text      string
	// Anchor is the time of all the constraint's formulas, as written, or "" if they differ.
	// AtStep says that this is the parameter of its #program part.
	Anchor string
	AtStep bool
}

// AddGuardedTo adds the program with a guard in each integrity constraint, and returns
// the temporal atoms that rules derive atoms from. It first calls declare, which has to define
// the guards: once a control has the program, using its backend makes it warn of each #show.
func (p *Program) AddGuardedTo(control *clingo.Control, declare func(clingo.Backend, []Guard)) (deriving map[clingo.Position]bool, err error) {
	var guards []Guard
	var failure error
	copies := &templates{&clingo.Syntax{}, map[string]clingo.Node{}}
	defer copies.syntax.Close()
	deriving = map[clingo.Position]bool{}
	err = p.addOutlined(control, func(outlines []*outline) (statements []clingo.Node) {
		temporal := influenced(outlines, predicateSet{}, func(o *outline) bool { return len(o.temporal) > 0 })
		for _, o := range outlines {
			statement := o.node
			if o.constraint {
				statement = copies.syntax.Copy(statement)
				statement.Append(clingo.AttrBody, copies.literal(fmt.Sprintf("%sguard(%d)", hiddenMarker, len(guards))))
				guards = append(guards, Guard{
					Atom:     clingo.Function(hiddenPrefix+"guard", clingo.Number(len(guards))),
					Position: o.node.Position(), Temporal: len(o.temporal) > 0 || temporal.hasAny(o.uses),
					Anchor: o.anchor(), AtStep: o.parameter != "" && o.anchor() == o.parameter,
					Generated: o.node.Position().File == templateFile, Text: strings.Replace(cmp.Or(p.written[o.node.Position()], o.text), "#false :-", ":-", 1),
				})
			}
			for _, atom := range o.temporal {
				// A head and the constraint that it implies have the same atoms.
				deriving[atom.Position()] = deriving[atom.Position()] || !o.constraint && o.node.Kind() != clingo.MinimizeNode
			}
			statements = append(statements, statement)
		}
		failure = control.Backend(func(backend clingo.Backend) error {
			declare(backend, guards)
			return nil
		})
		return statements
	})
	return deriving, cmp.Or(failure, err)
}

func (o *outline) anchor() (common string) {
	for _, atom := range o.temporal {
		for _, function := range functionsOf(atom.Child(clingo.AttrTerm), false) {
			anchor := function.List(clingo.AttrArguments)[0].String()
			if common != "" && anchor != common {
				return ""
			}
			common = anchor
		}
	}
	return common
}

func constraintTexts(statements []clingo.Node) map[clingo.Position]string {
	texts := map[clingo.Position]string{}
	for _, statement := range statements {
		if statement.Kind() == clingo.RuleNode && derivesNothing(statement) {
			texts[statement.Position()] = statement.String()
		}
	}
	return texts
}
