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
