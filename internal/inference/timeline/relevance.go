package timeline

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/internal/solver/ground"
)

// helpsProofs says which rules the windows get. It leaves out facts, which matter only where they are used,
// constraints that a theory atom is free to satisfy, and rules that only prepare the output.
// Any choice here is sound: a window with fewer rules proves less.
func (t *Timeline) helpsProofs(rule ground.Rule) bool {
	if rule.IsPlainConstraint() {
		return !slices.ContainsFunc(rule.Body, func(l literal) bool { return t.info(l).free && t.info(l).rules == 0 })
	}
	if len(rule.Head) != 1 || rule.Choice {
		return true
	}
	// A fluent's latest atom may be read by a step that is yet to come.
	f := t.info(rule.Head[0]).fluent
	return !rule.IsFact() && (f == nil || !f.output || f.atoms[len(f.atoms)-1].literal == rule.Head[0])
}

func (t *Timeline) findOutput() {
	if t.Observed == nil {
		return
	}
	read := maps.Clone(t.Observed)
	for _, f := range t.fluents.all {
		if f.read {
			read[f.Predicate] = true
		}
	}
	for _, f := range t.fluents.all {
		f.output = !f.read && !read[f.Predicate]
	}
}
