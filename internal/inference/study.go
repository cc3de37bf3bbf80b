package inference

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/counting"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/monitor"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Options switches kinds of inference off.
type Options struct {
	NoVariables, NoLandmarks, NoJoining, NoGoals, NoCounting, NoLemmas bool
	// Failures, unless nil, is shared by the studies of one program at several horizons, which run one after the other.
	Failures *Failures
}

// Study is all that has been inferred about one control's program.
type Study struct {
	*proof.Prover
	*monitor.Set

	store     *formula.Store
	variables *invariant.Synthesis
	counter   *counting.Counter
	// passes look at a time point in this order. Each passes over those that it has done, as monitors may start late.
	passes []func(time int)
	// studied counts the time points up to the horizon before.
	studied int
}

// NewStudy returns a study of a program. The store has the formulas of the requirements.
func NewStudy(program *ground.Program, store *formula.Store, options Options) *Study {
	prover := proof.NewProver(program)
	prover.NoLemmas, prover.Observed = options.NoLemmas, map[clingo.Signature]bool{}
	variables := invariant.NewSynthesis(prover, options.Failures)
	s := &Study{
		Prover: prover, store: store, variables: variables, counter: counting.New(prover, variables.Settled),
		Set: monitor.NewSet(prover, variables, store, monitor.Options{NoJoining: options.NoJoining, NoGoals: options.NoGoals}),
	}
	for _, pass := range []struct {
		off bool
		run func(time int)
	}{
		{options.NoVariables, variables.Extend},
		{options.NoLandmarks, func(time int) { variables.FindLandmarks(time, s.studied) }},
		{false, s.ObserveAtoms},
		{false, s.SpellLetters},
		{false, s.LabelTransitions},
		{options.NoCounting, func(time int) { s.counter.Extend(time, s.studied) }},
	} {
		if !pass.off {
			s.passes = append(s.passes, pass.run)
		}
	}
	return s
}

// Advance studies the time points up to a horizon. [proof.Prover.Update] must have read their rules.
func (s *Study) Advance(atoms clingo.Atoms, horizon int) {
	s.SetHorizon(atoms, horizon)
	for again := true; again; again = s.ReplaceFailed() {
		first := s.studied
		for _, m := range s.Monitors {
			first = min(first, len(m.LettersAt))
		}
		for time := first; time <= horizon; time++ {
			for _, pass := range s.passes {
				pass(time)
			}
		}
		s.studied = horizon + 1
	}
	s.Pair()
}

// Variables returns the state variables that have been proved so far.
func (s *Study) Variables() []*Variable { return s.variables.Variables() }

// FoundNothing reports that the study has little to tell the solver: at most variables whose mutexes the program states itself.
func (s *Study) FoundNothing() bool {
	return len(s.Monitors) == 0 && len(s.SerialGoals()) == 0 && !slices.ContainsFunc(s.Variables(), func(v *Variable) bool {
		return len(v.Landmarks) > 0 || slices.ContainsFunc(v.Steps, func(step invariant.Step) bool { return !step.Explicit })
	})
}

// RulesOut reports that the requirements cannot hold at a horizon that has been studied.
func (s *Study) RulesOut(horizon int) bool {
	return slices.ContainsFunc(s.Monitors, func(m *Monitor) bool {
		return slices.ContainsFunc(m.Products, func(p *Product) bool { return p.RulesOut(horizon) })
	})
}

// SerialGoals returns the sets of goals of which each step up to the horizon achieves at most one.
func (s *Study) SerialGoals() []counting.Serial { return s.counter.SerialGoals() }

// Snapshot returns all that the proofs of later time points can start from, without the times: what is
// known of each fluent at the last few, and which variables there are. If a program's rules are the same
// at every step, and one more step leaves the snapshot as it was, then so do all later steps.
func (s *Study) Snapshot(steps int) string {
	var snapshot []byte
	for time := s.Horizon() - steps; time <= s.Horizon(); time++ {
		// A timeless atom that ends in a number draws the rules of earlier steps to that time point.
		snapshot = fmt.Append(snapshot, len(s.RulesAt(time)))
		for _, f := range s.Fluents() {
			snapshot = append(snapshot, byte(s.Value(f.At(time))))
		}
	}
	return string(s.variables.AppendSnapshot(snapshot))
}

// Describe returns what has been found, for people to read.
func (s *Study) Describe() string {
	var text strings.Builder
	for _, v := range s.Variables() {
		v.Describe(&text)
	}
	for _, goals := range s.SerialGoals() {
		goals.Describe(&text)
	}
	for _, m := range s.Monitors {
		if m.DFA != nil {
			m.Describe(&text, s.store, s.Horizon())
		}
	}
	return cmp.Or(text.String(), "no state variable, and no formula with a DFA\n")
}
