package redundant

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/cnf"
	"github.com/delingo/delingo/internal/ground"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/propagator"
)

const (
	// Monitors are for a few constraints on a hard problem.
	maxMonitors = 64
	// A joint DFA can be as large as the product of its members'.
	maxJoined = 8
)

type literal = clingo.Literal

// Options switches methods off.
type Options struct {
	// NoMonitors leaves out all clauses, and NoJoining the DFAs for conjunctions.
	NoMonitors, NoJoining bool
	// NoVariables leaves out all use of state variables, and each of the others a part of it.
	NoVariables, NoDistances, NoProducts bool
}

// Statistics counts what the last step had.
type Statistics struct{ Monitors, Variables, Products, Landmarks int }

// Clauses is the redundant clauses of a control, with the knowledge that they rest on.
type Clauses struct {
	setting    propagator.Setting
	options    Options
	statistics *Statistics
	atom       func(atom clingo.Symbol, time int) literal

	// knowledge is nil if there are to be no clauses.
	knowledge      *inference.Knowledge
	monitors       []*monitor
	distanceBounds []*distanceBound
	// surveyed counts the time points at which landmarks have been looked for.
	surveyed int
	// scanned is where the ground rules of the current step begin.
	scanned ground.Mark
}

// New returns the clauses for a control. It counts into statistics.
func New(setting propagator.Setting, options Options, statistics *Statistics) *Clauses {
	r := &Clauses{setting: setting, options: options, statistics: statistics}
	// Rules from before the recording began would be missing from every proof.
	if !options.NoMonitors && !setting.Easy && len(setting.Control.Atoms().Signatures()) == 0 {
		r.knowledge = inference.New(setting.Ground)
	}
	return r
}

// NoteStep notes the theory atoms, which no proof may take for false.
func (r *Clauses) NoteStep(init clingo.Init) {
	if r.knowledge != nil {
		r.knowledge.NoteTheoryAtoms(init.TheoryAtoms())
	}
}

// AbsentAtomAppeared gives up: monitors take absent atoms for false, and one that appears is likely to do so at every step.
func (r *Clauses) AbsentAtomAppeared(s *cnf.Step) {
	if len(r.monitors) > 0 {
		r.abandon(s)
	}
}

// abandon withdraws all monitors, and allows no new ones.
func (r *Clauses) abandon(s *cnf.Step) {
	for _, each := range r.monitors {
		each.activation.end(s)
	}
	r.knowledge, r.monitors, r.distanceBounds = nil, nil, nil
}

// requirement is a formula that is to hold at time 0, or to fail there.
type requirement struct {
	propagator.Formula
	negated bool
}

// Consider gives monitors to the formulas that the program requires.
func (r *Clauses) Consider(s *cnf.Step, fresh []propagator.Formula) {
	if r.knowledge == nil {
		return
	}
	var demanded map[literal]bool
	var groups [][]requirement
	for _, in := range fresh {
		if in.Automaton.LooksBack() || len(in.Atoms) > inference.MaxSlots {
			continue
		}
		if demanded == nil {
			demanded = demandedLiterals(s, r.setting.Ground, r.scanned)
		}
		if !demanded[in.Holds] && !demanded[-in.Holds] {
			continue
		}
		member := requirement{in, !demanded[in.Holds]}
		if i := slices.IndexFunc(groups, member.joins); i >= 0 && !r.options.NoJoining {
			groups[i] = append(groups[i], member)
		} else if len(groups)+len(r.monitors) < maxMonitors {
			groups = append(groups, []requirement{member})
		}
	}
	for _, group := range groups {
		r.monitors = append(r.monitors, newMonitor(group))
	}
	r.scanned = r.setting.Ground.End()
}

// demandedLiterals returns the solver literals that are true, or that an
// integrity constraint asks for under external atoms such as query(t). They
// only choose what to monitor: a monitor is off unless its requirements are met.
func demandedLiterals(s *cnf.Step, program *ground.Program, from ground.Mark) map[literal]bool {
	demanded := map[literal]bool{cnf.True: true}
	internal := func(l literal) bool { return !program.WasExternal(cnf.Variable(l)) }
	for rule := range program.Rules(from) {
		if !rule.IsPlainConstraint() {
			continue
		}
		if i := slices.IndexFunc(rule.Body, internal); i >= 0 && !slices.ContainsFunc(rule.Body[i+1:], internal) {
			demanded[-s.Init.SolverLiteral(rule.Body[i])] = true
		}
	}
	return demanded
}

// joins reports whether a group has room, and speaks of one of the same atoms.
func (r requirement) joins(group []requirement) bool {
	slots, shared := len(r.Atoms), false
	for _, member := range group {
		slots += len(member.Atoms)
		shared = shared || slices.ContainsFunc(r.Atoms, func(atom clingo.Symbol) bool { return slices.Contains(member.Atoms, atom) })
	}
	return shared && len(group) < maxJoined && slots <= inference.MaxSlots
}

// Extend learns about the new time points, and adds their layers.
func (r *Clauses) Extend(s *cnf.Step, atom func(clingo.Symbol, int) literal) {
	r.atom = atom
	fixed := func(l literal) clingo.Truth { return s.Init.Fixed(s.Init.SolverLiteral(l)) }
	if len(r.monitors) > 0 && !r.knowledge.Update(s.Atoms, fixed) {
		r.abandon(s)
	}
	if len(r.monitors) > 0 && !r.options.NoVariables && !r.options.NoDistances {
		r.findLandmarks(s.Horizon)
	}
	pending := r.monitors
	r.monitors, r.statistics.Variables, r.statistics.Products = nil, 0, 0
	for len(pending) > 0 {
		r.learn(s, pending)
		var apart []*monitor
		for _, each := range pending {
			if !each.failed && r.extend(s, each) {
				r.monitors = append(r.monitors, each)
				continue
			}
			each.activation.end(s)
			for i := 0; len(each.members) > 1 && i < len(each.members); i++ {
				apart = append(apart, newMonitor(each.members[i:i+1]))
			}
		}
		pending = apart
	}
	r.statistics.Monitors, r.statistics.Landmarks = len(r.monitors), 0
	for _, each := range r.distanceBounds {
		r.statistics.Landmarks += each.extend(s)
	}
}

// learn takes monitors and distanceBounds through time together, so that they share each window.
func (r *Clauses) learn(s *cnf.Step, monitors []*monitor) {
	knowledge := r.knowledge
	for time := range s.Horizon + 1 {
		for _, g := range monitors {
			if g.failed || len(g.lettersAt) != time {
				continue
			}
			if time == 0 && !r.options.NoVariables {
				g.consider(knowledge.Candidates)
			}
			window := knowledge.Window(time)
			g.failed = window == nil || !g.learn(window, s.Atoms)
		}
		for _, j := range r.distanceBounds {
			if !j.ended && len(j.Steps) == time {
				window := knowledge.Window(time)
				j.ended = window == nil || slices.ContainsFunc(monitors, j.isLabellingOf) || !window.Extend(j.TransitionGraph)
			}
		}
	}
}
