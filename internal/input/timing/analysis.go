package timing

import (
	"slices"
	"sync"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Analysis answers questions about a rewritten program. It is safe for concurrent use.
type Analysis struct {
	Kind Kind
	// Stated has the time arguments that the user gives. Set it before the first question.
	Stated clingo.TimeArguments

	// mutex guards the syntax trees, whose reference counts change even when they are only read.
	mutex      *sync.Mutex
	statements []clingo.Node
	outlined   []*outline
	times      *Times
	timesFor   Constants
	add        func(*clingo.Control, []clingo.Node) error
}

// New analyses statements that mutex guards. add is how their owner gives some of them to a control.
func New(kind Kind, statements []clingo.Node, mutex *sync.Mutex, add func(*clingo.Control, []clingo.Node) error) *Analysis {
	return &Analysis{Kind: kind, statements: statements, mutex: mutex, add: add}
}

// Forget lets go of the statements, before their owner frees them.
func (a *Analysis) Forget() {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.statements, a.outlined = nil, nil
}

// outlines must be called with the mutex held.
func (a *Analysis) outlines() []*outline {
	if a.outlined != nil {
		return a.outlined
	}
	part, parameter := "base", ""
	for _, node := range a.statements {
		if node.Kind() == clingo.ProgramNode {
			part, parameter = node.Text(clingo.AttrName), ast.FirstParameter(node)
			// A part that is never grounded may have the name of one that another kind of program has.
			if len(node.List(clingo.AttrParameters)) > 1 || a.Kind != Telingo && slices.Contains([]string{"initial", "dynamic", "always"}, part) {
				part = ""
			}
		}
		o := newOutline(node)
		o.part, o.parameter = part, parameter
		a.outlined = append(a.outlined, o)
	}
	return a.outlined
}

// MayUse reports whether a constant's name occurs anywhere in the program.
func (a *Analysis) MayUse(constant string) bool {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return slices.ContainsFunc(a.statements, func(statement clingo.Node) bool { return mentions(statement.String(), constant) > 0 })
}
