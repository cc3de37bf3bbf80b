package propagator

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/inference"
)

const (
	// Guides are for a few constraints on a hard problem.
	maxGuides = 64
	// A joint DFA can be as large as the product of its members'.
	maxJoined = 8
)

// guidance is the guides of a control, with the knowledge that they rest on.
type guidance struct {
	// knowledge is nil if there are to be no guides.
	knowledge *inference.Knowledge
	guides    []*guide
	journeys  []*journey
	// surveyed counts the time points at which landmarks have been looked for.
	surveyed int
	// scanned is where the ground rules of the current step begin.
	scanned ground.Mark
}

// requirement is an instance that is to hold at time 0, or to fail there.
type requirement struct {
	*instance
	negated bool
}

func (g *guidance) noteStep(init clingo.Init) {
	if g.knowledge != nil {
		g.knowledge.NoteTheoryAtoms(init.TheoryAtoms())
	}
}

// abandon withdraws all guides, and allows no new ones.
func (g *guidance) abandon(s *setup) {
	for _, each := range g.guides {
		each.lease.end(s)
	}
	*g = guidance{}
}

// startGuides gives guides to the new eager instances that the program requires.
func (p *Propagator) startGuides(s *setup, fresh []*instance) {
	g := &p.guidance
	if g.knowledge == nil {
		return
	}
	var demanded map[literal]bool
	var groups [][]requirement
	for _, in := range fresh {
		if in.eager == nil || len(in.anchors) == 0 || in.anchors[0] == 0 || in.automaton.LooksBack() || len(in.tracks) > inference.MaxSlots {
			continue
		}
		if demanded == nil {
			demanded = demandedLiterals(s, p.setting.Ground, g.scanned)
		}
		if !demanded[in.anchors[0]] && !demanded[-in.anchors[0]] {
			continue
		}
		member := requirement{in, !demanded[in.anchors[0]]}
		if i := slices.IndexFunc(groups, member.joins); i >= 0 && !p.options.NoJoining {
			groups[i] = append(groups[i], member)
		} else if len(groups)+len(g.guides) < maxGuides {
			groups = append(groups, []requirement{member})
		}
	}
	for _, group := range groups {
		g.guides = append(g.guides, newGuide(group))
	}
	g.scanned = p.setting.Ground.End()
}

// demandedLiterals returns the solver literals that are true, or that an
// integrity constraint asks for under external atoms such as query(t). They
// only choose what to guide: a guide is off unless its requirements are met.
func demandedLiterals(s *setup, program *ground.Program, from ground.Mark) map[literal]bool {
	demanded := map[literal]bool{alwaysTrue: true}
	internal := func(l literal) bool { return !program.WasExternal(variable(l)) }
	for rule := range program.Rules(from) {
		if !rule.IsPlainConstraint() {
			continue
		}
		if i := slices.IndexFunc(rule.Body, internal); i >= 0 && !slices.ContainsFunc(rule.Body[i+1:], internal) {
			demanded[-s.init.SolverLiteral(rule.Body[i])] = true
		}
	}
	return demanded
}

// joins reports whether a group has room, and speaks of one of the same atoms.
func (r requirement) joins(group []requirement) bool {
	slots, shared := len(r.tracks), false
	for _, member := range group {
		slots += len(member.tracks)
		shared = shared || slices.ContainsFunc(r.tracks, func(t *track) bool { return slices.Contains(member.tracks, t) })
	}
	return shared && len(group) < maxJoined && slots <= inference.MaxSlots
}

// extendGuides learns about the new time points, and adds their layers.
func (p *Propagator) extendGuides(s *setup) {
	g := &p.guidance
	fixed := func(l literal) clingo.Truth { return s.init.Fixed(s.init.SolverLiteral(l)) }
	if len(g.guides) > 0 && !g.knowledge.Update(s.atoms, fixed) {
		g.abandon(s)
	}
	if len(g.guides) > 0 && !p.options.NoVariables && !p.options.NoDistances {
		g.findLandmarks(s.horizon)
	}
	pending := g.guides
	g.guides, p.statistics.Variables, p.statistics.Products = nil, 0, 0
	for len(pending) > 0 {
		p.learn(s, pending)
		var apart []*guide
		for _, each := range pending {
			if !each.failed && p.extend(s, each) {
				g.guides = append(g.guides, each)
				continue
			}
			each.lease.end(s)
			for i := 0; len(each.members) > 1 && i < len(each.members); i++ {
				apart = append(apart, newGuide(each.members[i:i+1]))
			}
		}
		pending = apart
	}
	p.statistics.Guides, p.statistics.Landmarks = len(g.guides), 0
	for _, each := range g.journeys {
		p.statistics.Landmarks += each.extend(s)
	}
}

// learn takes guides and journeys through time together, so that they share each window.
func (p *Propagator) learn(s *setup, guides []*guide) {
	knowledge := p.guidance.knowledge
	for time := range s.horizon + 1 {
		for _, g := range guides {
			if g.failed || len(g.lettersAt) != time {
				continue
			}
			if time == 0 && !p.options.NoVariables {
				g.consider(knowledge.Candidates)
			}
			window := knowledge.Window(time)
			g.failed = window == nil || !g.learn(window, s.atoms)
		}
		for _, j := range p.guidance.journeys {
			if !j.ended && len(j.Stages) == time {
				window := knowledge.Window(time)
				j.ended = window == nil || slices.ContainsFunc(guides, j.isCourseOf) || !window.Travel(j.Route)
			}
		}
	}
}
