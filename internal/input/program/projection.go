package program

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Projects reports whether the program has a #project statement.
func (p *Program) Projects() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.ContainsFunc(p.open(), func(statement clingo.Node) bool {
		return statement.Kind() == clingo.ProjectAtomNode || statement.Kind() == clingo.ProjectSignatureNode
	})
}

// Optimizes reports whether the program has a #minimize statement or a weak constraint.
func (p *Program) Optimizes() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.ContainsFunc(p.open(), func(statement clingo.Node) bool { return statement.Kind() == clingo.MinimizeNode })
}
