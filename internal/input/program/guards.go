package program

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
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
	described, copies := p.Statements(), ast.NewTemplates(&clingo.Syntax{})
	p.mutex.Lock()
	defer p.mutex.Unlock()
	defer copies.Syntax.Close()
	if p.closed {
		return nil, errClosed
	}
	var guards []Guard
	var statements []clingo.Node
	deriving = map[clingo.Position]bool{}
	for _, s := range described {
		statement := s.Node
		if s.Constraint {
			position := statement.Position()
			statement = copies.Syntax.Copy(statement)
			statement.Append(clingo.AttrBody, copies.Literal(fmt.Sprintf("%sguard(%d)", ast.HiddenMarker, len(guards))))
			if p.theories != nil && hasForeignAtom(statement) && statement.Child(clingo.AttrHead).String() == "#false" {
				// Theories move their atom into an empty head, and the rule would then be no constraint. They leave this head alone.
				statement.SetChild(clingo.AttrHead, copies.Statement("0 = 1.").Child(clingo.AttrHead))
			}
			guards = append(guards, Guard{
				Atom:     clingo.Function(ast.HiddenPrefix+"guard", clingo.Number(len(guards))),
				Position: position, Temporal: s.Temporal, Anchor: s.Anchor, AtStep: s.AtStep,
				Generated: position.File == ast.TemplateFile, Text: strings.Replace(cmp.Or(p.written[position], s.Text), "#false :-", ":-", 1),
			})
		}
		for _, atom := range s.Formulas {
			// A head and the constraint that it implies have the same atoms.
			deriving[atom.Position()] = deriving[atom.Position()] || !s.Constraint && s.Node.Kind() != clingo.MinimizeNode
		}
		statements = append(statements, statement)
	}
	err = control.Backend(func(backend clingo.Backend) error {
		declare(backend, guards)
		return nil
	})
	return deriving, cmp.Or(err, p.addLocked(control, statements, true))
}

func constraintTexts(statements []clingo.Node) map[clingo.Position]string {
	texts := map[clingo.Position]string{}
	for _, statement := range statements {
		if statement.Kind() == clingo.RuleNode && ast.DerivesNothing(statement) {
			texts[statement.Position()] = statement.String()
		}
	}
	return texts
}
