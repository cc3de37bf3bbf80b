package propagator

import (
	"errors"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

var errUnprepared = errors.New("the program has changed since the theory was prepared: call prepare after each ground call")

// setup is the state of one call to Init.
type setup struct {
	*cnf
	init    clingo.Init
	atoms   clingo.Atoms
	horizon int
	// step and epoch are solver literals, and true for good unless the program can grow.
	step, epoch literal
}

func (s *setup) growing() bool { return s.step != alwaysTrue }

// solverLiteral maps a program literal, to a constant if its value is fixed.
func (s *setup) solverLiteral(program literal) literal {
	l := s.init.SolverLiteral(program)
	switch s.init.Fixed(l) {
	case clingo.True:
		return alwaysTrue
	case clingo.False:
		return alwaysFalse
	}
	if s.growing() {
		s.init.Freeze(l)
	}
	return l
}

// Init adds this step's literals, clauses and watches.
func (p *Propagator) Init(init clingo.Init) error {
	p.Collect()
	p.layout, p.searches = nil, nil
	init.SetCheckMode(clingo.CheckNever)
	if !init.Propagate() {
		return nil
	}
	if p.setting.Unread(init.TheoryAtoms()) || p.trace.changed(init.Atoms()) {
		return errUnprepared
	}
	p.guidance.noteStep(init)
	if p.horizon < 0 {
		return nil
	}
	s := &setup{
		cnf:  newCNF(func() literal { return init.NewLiteral(true) }),
		init: init, atoms: init.Atoms(), horizon: p.horizon, step: alwaysTrue, epoch: alwaysTrue,
	}
	if p.setting.Growing {
		s.step, s.epoch = init.SolverLiteral(p.step), init.SolverLiteral(p.epoch)
	}
	if err := p.addStep(s); err != nil {
		return err
	}
	p.statistics.Literals += s.literalCount
	p.statistics.Clauses += s.clauseCount
	init.AddClauses(s.clauses)
	return nil
}

func (p *Propagator) addStep(s *setup) error {
	if p.pending {
		if err := p.admit(s); err != nil {
			return err
		}
	}
	var lazy []*instance
	for _, in := range p.instances {
		if in.eager == nil {
			lazy = append(lazy, in)
		} else if p.pending || len(in.untied) > 0 {
			atom := func(slot, time int) literal { return p.trace.literal(s, in.tracks[slot], time) }
			if err := in.tie(surroundings{s.cnf, s.horizon, s.step, atom}, in.eager, in.untied); err != nil {
				return err
			}
			in.untied = nil
		}
	}
	if p.pending {
		p.extendGuides(s)
	}
	p.pending = false
	return p.startLazy(s, lazy)
}

// admit takes in the atoms and constraints that Enforce has found.
func (p *Propagator) admit(s *setup) error {
	tied, err := p.trace.guard(s)
	if err != nil {
		return err
	}
	// Guides take absent atoms for false. One that appears is likely to do so at every step.
	if tied && len(p.guidance.guides) > 0 {
		p.guidance.abandon(s)
	}
	p.waiting = slices.DeleteFunc(p.waiting, func(c claim) bool { return c.settle(s) })
	p.startGuides(s, p.place())
	return nil
}
