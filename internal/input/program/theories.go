package program

import (
	"errors"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
)

// The analyses read the statements before other theories have rewritten them, and take the atoms of those as free.
// That is right for theories that only restrict the models. With any other, the methods here claim nothing.

var errTheoryMayDerive = errors.New("another theory may add rules or change them")

func (p *Program) theoryMayDerive() bool { return p.theories != nil && p.theories.MayDerive() }

// addPart adds some statements for an analysis. The control gets the other theories only if the statements need them.
func (p *Program) addPart(control *clingo.Control, statements []clingo.Node) error {
	if p.theoryMayDerive() {
		return errTheoryMayDerive
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.addLocked(control, statements, p.theories != nil && !p.closed && slices.ContainsFunc(statements, hasForeignAtom))
}

// hasForeignAtom reports that a statement has a theory atom that is not ours.
func hasForeignAtom(statement clingo.Node) (found bool) {
	statement.Walk(func(node clingo.Node) bool {
		name := ast.TheoryName(node)
		found = found || name != "" && !theory.IsTemporal(name)
		return !found
	})
	return found
}

// StepsAreSeparate is false with other theories, which expect a solve call after each ground call.
func (p *Program) StepsAreSeparate() bool { return p.theories == nil && p.Analysis.StepsAreSeparate() }

// Scopes is that of the analysis, unless another theory may change the rules.
func (p *Program) Scopes(constants Constants) map[clingo.Position]Scope {
	if p.theoryMayDerive() {
		return map[clingo.Position]Scope{}
	}
	return p.Analysis.Scopes(constants)
}

// Onsets is that of the analysis, unless another theory may add rules.
func (p *Program) Onsets(wanted []clingo.Signature, constants Constants) map[clingo.Signature]timing.Onset {
	if p.theoryMayDerive() {
		return nil
	}
	return p.Analysis.Onsets(wanted, constants)
}
