package timing

import (
	"regexp"
	"slices"
)

// misfit says why a statement cannot be part of the step, although it has a reading.
func (s *StepForm) misfit(r *reading) string {
	terms := r.terms()
	for _, term := range terms {
		// A rewritten telingo program looks ahead only in the last step, and the atoms are false there as in the step form.
		if f := s.fluents[term.predicate]; !term.anchor && !r.timeless && term.offset > f.Offset && s.kind != Telingo {
			return "reads an atom of a later step"
		}
		if s.kind == Fixed && r.timeless && term.derived && term.belongs() < 0 {
			return "derives an atom for a time before 0"
		}
		if term.anchor && term.offset > StepTime/2 {
			return "reads a formula at a time point that is far from the start"
		}
	}
	related := slices.ContainsFunc(r.scopes, func(in *scope) bool { return len(in.relations) > 0 })
	switch accumulates := r.untimedHead && !r.timeless && !r.atHorizon; {
	case r.untimedHead && !r.timeless && slices.ContainsFunc(terms, func(t *timeTerm) bool { return t.derived }):
		return "derives atoms with and without a time"
	case accumulates && s.kind != Fixed && (len(terms) > 0 || related || r.guesses):
		return "derives an atom without a time in each step"
	case accumulates && s.kind == Fixed && (r.guesses || s.excess(r) > maxTail):
		return "derives an atom without a time from time points that may lie past the horizon"
	case r.atHorizon && (r.horizonOffset > 0 || r.horizonOffset < -maxTail):
		return "derives an atom at a fixed distance from the horizon"
	case s.kind == Fixed && !r.constraint && !r.timeless && !r.startsAtZero():
		return "may derive an atom for a time before 0"
	}
	for _, in := range r.scopes {
		for _, link := range in.relations {
			if _, ok := link.dependence(); !ok {
				return "compares a time with a point that is far from the start, or more than a step from the horizon"
			}
		}
	}
	return ""
}

// startsAtZero reports that no instance has a negative own time, if no atom belongs to a negative time point.
func (s *reading) startsAtZero() bool {
	global := s.scopes[0]
	return s.atHorizon || slices.ContainsFunc(global.times, func(t *timeTerm) bool { return t.needed && t.name == ownTime && !t.anchor }) ||
		slices.ContainsFunc(global.relations, func(link relation) bool {
			if link.operator == "=" && link.left.name == ownTime {
				link.left, link.right = link.right, link.left
			}
			least := link.left.offset - link.right.offset + map[string]int{"<": 1}[link.operator]
			return link.left.name == "" && link.right.name == ownTime && link.operator != "!=" && least >= 0
		})
}

var assignedSum = regexp.MustCompile(`[A-Z][\w']* = #sum|#sum\+? \{[^}]*\} = _*[A-Z]`)

// runningTotal names a sum that feeds itself. In the step all its values may hold at once, and the grounder would add up every subset.
func runningTotal(o *outline, outlines []*outline) string {
	if assignedSum.MatchString(o.text) && dependentsOf(o, outlines).hasAny(o.uses) {
		return "adds up its own earlier results with #sum"
	}
	return ""
}
