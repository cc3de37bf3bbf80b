package timing

import (
	"maps"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// Obstacle is a statement that keeps the steps of a program from being alike.
type Obstacle struct {
	Position clingo.Position
	// Problem completes the sentence "This statement ...".
	Problem string
}

// Error returns a clause with the place.
func (o *Obstacle) Error() string {
	if o.Position.File == "" || o.Position.File == ast.TemplateFile {
		return "a statement " + o.Problem
	}
	return "the statement at " + o.Position.String() + " " + o.Problem
}

// omissions has the statements that are left out of a program, each with the obstacle that is to blame.
//
// Whatever reads or derives a predicate of an omitted statement goes too. What remains then does not
// depend on the rest, so by the splitting theorem every model of the program extends one of its models.
type omissions struct {
	statements map[*outline]*Obstacle
	predicates map[clingo.Signature]*Obstacle
}

// omit closes a set of statements and predicates under dependency.
func omit(outlines []*outline, problems map[*outline]string, without map[clingo.Signature]*Obstacle) omissions {
	left := omissions{map[*outline]*Obstacle{}, map[clingo.Signature]*Obstacle{}}
	maps.Copy(left.predicates, without)
	grow(outlines, predicateSet{}, func(o *outline) predicates {
		if problem := problems[o]; problem != "" && left.statements[o] == nil {
			left.statements[o] = &Obstacle{o.node.Position(), problem}
		}
		if left.blame(o) == nil {
			return nil
		}
		for _, predicate := range o.defines {
			if left.predicates[predicate] == nil {
				left.predicates[predicate] = left.statements[o]
			}
		}
		return o.defines
	})
	return left
}

// blame returns why a statement is left out, or nil if it stays.
func (l omissions) blame(o *outline) *Obstacle {
	for _, list := range []predicates{o.uses, o.defines} {
		for _, predicate := range list {
			if obstacle := l.predicates[predicate]; obstacle != nil && l.statements[o] == nil && o.restricts() {
				l.statements[o] = obstacle
			}
		}
	}
	return l.statements[o]
}

// restricts reports a statement that has a say in which models there are.
func (o *outline) restricts() bool { return o.isRule() || o.node.Kind() == clingo.EdgeNode }
