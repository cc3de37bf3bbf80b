package inference

import (
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// passes lists the kinds of inference, in the order in which they look at a time point.
// Each keeps its own count of the time points that it has done, as monitors may start late.
var passes = []func(s *Study, time int){
	(*Study).proveVariables,
	(*Study).findLandmarks,
	(*Study).observeAtoms,
	(*Study).spellLetters,
	(*Study).labelTransitions,
	(*Study).countGoals,
}

// Options switches kinds of inference off.
type Options struct{ NoVariables, NoLandmarks, NoJoining, NoGoals, NoCounting, NoLemmas bool }

// Study is all that has been inferred about one control's program.
type Study struct {
	*Knowledge
	Monitors []*Monitor

	options  Options
	store    *formula.Store
	symbolic clingo.Atoms
	// horizon is the one that is being studied. studied counts the time points up to the one before.
	horizon, studied int

	groups     groups
	candidates []*Variable
	// subjects has the terms that half the atoms of one monitor have as an argument, such as its robot.
	subjects []owner
	// proved counts the time points at which variables have been looked for.
	proved int
	// lastProof is the latest time point at which some variable had a step that no earlier lemma gave.
	lastProof int
	counting  counting
	ahead     ahead
	// observations has the atoms of the monitors at each time point.
	observations map[clingo.Symbol][]*observation
}

// NewStudy returns a study of a program. The store has the formulas of the requirements.
func NewStudy(program *ground.Program, store *formula.Store, options Options) *Study {
	knowledge := New(program)
	knowledge.observed = map[clingo.Signature]bool{}
	return &Study{
		Knowledge: knowledge, options: options, store: store,
		groups:       groups{byKey: map[groupKey]*group{}, byOwner: map[owner][]*group{}},
		observations: map[clingo.Symbol][]*observation{},
	}
}

// Advance studies the time points up to a horizon. [Knowledge.Update] must have read their rules.
func (s *Study) Advance(atoms clingo.Atoms, horizon int) {
	s.symbolic, s.horizon = atoms, horizon
	for again := true; again; again = s.replaceFailed() {
		first := s.studied
		for _, m := range s.Monitors {
			first = min(first, len(m.LettersAt))
		}
		for time := first; time <= horizon; time++ {
			for _, pass := range passes {
				pass(s, time)
			}
		}
		s.studied = horizon + 1
	}
	s.joinByVariable()
	for _, m := range s.Monitors {
		s.pairWithVariables(m)
	}
}

// mayReuse reports that lemmas with some premises may be used at a time point.
func (s *Study) mayReuse(time int, p *premises) bool {
	return !s.options.NoLemmas && s.entails(time, p)
}

// settled guesses that a time point would show nothing that the few before it have not.
func (s *Study) settled(time int) bool {
	for back := 1; back <= lookBack; back++ {
		if len(s.rulesAt[time-back]) != len(s.rulesAt[time]) {
			return false
		}
	}
	return time > s.lastProof+lookBack
}

// DropMonitors forgets all that rests on the formulas' atoms.
func (s *Study) DropMonitors() {
	s.Monitors = nil
	clear(s.observations)
}

// Snapshot returns all that the proofs of later time points can start from, without the times: what is
// known of each fluent at the last few, and which variables there are. If a program's rules are the same
// at every step, and one more step leaves the snapshot as it was, then so do all later steps.
func (s *Study) Snapshot(steps int) string {
	var snapshot []byte
	for time := s.horizon - steps; time <= s.horizon; time++ {
		// A timeless atom that ends in a number draws the rules of earlier steps to that time point.
		snapshot = fmt.Append(snapshot, len(s.rulesAt[time]))
		for _, f := range s.all {
			snapshot = append(snapshot, byte(s.valueOf(f.at(time))))
		}
	}
	for _, v := range s.candidates {
		if !v.ended {
			snapshot = fmt.Appendf(snapshot, "%p %v %v", v, v.Steps[s.horizon].Nodes(), v.Edges)
		}
	}
	return string(snapshot)
}

// Conflict returns the origins of some members of a monitor that has a product which never accepts,
// by [Product.FirstAfter]. Where the letters follow from the variables, none of them can be spared.
func (s *Study) Conflict(m *Monitor) (origins []int) {
	members := m.Members
	for i := len(members) - 1; i >= 0 && len(members) > 1 && !m.readsActions; i-- {
		fewer := s.stateMonitor(slices.Delete(slices.Clone(members), i, i+1))
		if fewer == nil {
			continue
		}
		s.pairWithVariables(fewer)
		if slices.ContainsFunc(fewer.Products, func(p *Product) bool {
			_, never := p.FirstAfter(s.horizon)
			return never && p.RulesOut(s.horizon)
		}) {
			members = fewer.Members
		}
	}
	for _, member := range members {
		origins = append(origins, member.Origin)
	}
	return origins
}
