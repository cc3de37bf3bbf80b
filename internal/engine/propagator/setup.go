package propagator

import (
	"cmp"
	"errors"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/cnf"
)

var errUnprepared = errors.New("the program has changed since the theory was prepared: call prepare after each ground call")

// setup is the state of one call to Init.
type setup struct {
	*cnf.Step
	// epoch is a solver literal, and true for good unless the program can grow.
	epoch literal
	// err is the first failure in making a literal. Nothing is sent after one.
	err error
}

func (s *setup) fail(err error) { s.err = cmp.Or(s.err, err) }

// unprepared reports that a host has grounded more since the last call to Enforce.
func (p *Propagator) unprepared(init clingo.Init) bool {
	if !p.setting.Hosted {
		return false
	}
	for range p.trace.redefined(init.Atoms()) {
		return true
	}
	return p.setting.Unread(init.TheoryAtoms())
}

// Init adds this step's literals, clauses and watches.
func (p *Propagator) Init(init clingo.Init) error {
	p.Collect()
	p.layout, p.searches = nil, nil
	init.SetCheckMode(clingo.CheckNever)
	if !init.Propagate() {
		return nil
	}
	if p.unprepared(init) {
		return errUnprepared
	}
	p.redundant.NoteStep(init)
	if p.clock != nil && p.clock.prover != nil {
		p.clock.prover.NoteTheoryAtoms(init.TheoryAtoms())
	} else if init.TheoryAtoms().Len() > 0 {
		p.missedTheoryAtoms = true
	}
	if p.horizon < 0 {
		return nil
	}
	s := &setup{Step: cnf.NewStep(init, p.horizon), epoch: cnf.True}
	if p.setting.Growing {
		s.Current, s.epoch = init.SolverLiteral(p.step), init.SolverLiteral(p.epoch)
	}
	if p.failure != nil {
		return p.failure
	}
	if s.fail(p.addStep(s)); s.err != nil {
		p.failure = s.err
		return s.err
	}
	p.statistics.Literals += s.LiteralCount
	p.statistics.Clauses += s.ClauseCount
	s.Send()
	return nil
}

func (p *Propagator) addStep(s *setup) error {
	if p.pending {
		if err := p.admit(s); err != nil {
			return err
		}
	}
	p.future.advance(s.Step)
	if looksAhead(p.setting.Control, s.Init.Threads()) {
		p.makeAllEager()
	}
	// A host may have grounded more durations without calling Enforce.
	if p.clock != nil && (p.pending || p.setting.Hosted) {
		if err := p.clock.extend(s); err != nil {
			return err
		}
		for _, w := range p.windows {
			w.resume(s)
		}
	}
	var lazy []*instance
	for _, in := range p.instances {
		if in.eager == nil {
			lazy = append(lazy, in)
		} else if p.pending || len(in.untied) > 0 {
			if err := in.tie(p.target(s, in), in.untied); err != nil {
				return err
			}
			in.untied = nil
		}
	}
	if p.pending {
		p.redundant.Extend(s.Step, func(atom clingo.Symbol, time int) literal { return p.trace.literal(s, p.trace.track(atom), time) })
	}
	p.pending = false
	return p.startLazy(s, lazy)
}

func (p *Propagator) target(s *setup, in *instance) clauseTarget {
	atom := func(slot, time int) literal { return p.trace.literal(s, in.tracks[slot], time) }
	return clauseTarget{s.Builder, in.eager, s.Horizon, s.Current, atom, &p.future}
}

// admit takes in the atoms and constraints that Enforce has found.
func (p *Propagator) admit(s *setup) error {
	tied, err := p.trace.guard(s)
	if err != nil {
		return err
	}
	if tied {
		p.redundant.AbsentAtomAppeared(s.Step)
	}
	p.waiting = slices.DeleteFunc(p.waiting, func(c claim) bool { return c.settle(s) })
	var formulas []Formula
	for _, in := range p.place() {
		if in.eager != nil && !in.blocked && len(in.anchors) > 0 && in.anchors[0] != 0 {
			formulas = append(formulas, in.atStart())
		}
	}
	p.redundant.Consider(s.Step, formulas)
	return nil
}
