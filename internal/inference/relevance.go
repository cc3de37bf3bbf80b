package inference

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/internal/solver/ground"
)

// helpsProofs says which rules the windows get. It leaves out facts, which matter only where they are used,
// constraints that a theory atom is free to satisfy, and rules that only prepare the output.
func (k *Knowledge) helpsProofs(rule ground.Rule) bool {
	if rule.IsPlainConstraint() {
		return !slices.ContainsFunc(rule.Body, func(l literal) bool { return k.info(l).free && k.info(l).rules == 0 })
	}
	if len(rule.Head) != 1 || rule.Choice {
		return true
	}
	// A fluent's latest atom may be read by a step that is yet to come.
	f := k.info(rule.Head[0]).fluent
	return !rule.IsFact() && (f == nil || !f.output || f.atoms[len(f.atoms)-1].literal == rule.Head[0])
}

func (k *Knowledge) findOutput() {
	if k.observed == nil {
		return
	}
	read := maps.Clone(k.observed)
	for _, f := range k.all {
		if f.read {
			read[f.predicate] = true
		}
	}
	for _, f := range k.all {
		f.output = !f.read && !read[f.predicate]
	}
}
